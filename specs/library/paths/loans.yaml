post:
  operationId: borrowBook
  summary: Borrow a book
  parameters:
    - name: isbn
      in: path
      required: true
      schema:
        $ref: ../schemas/Book.yaml#/properties/isbn
  requestBody:
    required: true
    content:
      application/json:
        schema:
          type: object
          required: [email, start_date, end_date]
          properties:
            email: { type: string, format: email }
            start_date: { type: string, format: date }
            end_date: { type: string, format: date }
  responses:
    '204':
      description: The book is lent.
