get:
  operationId: searchBooks
  summary: Search the catalogue
  parameters:
    - name: filter
      in: query
      required: true
      style: deepObject
      explode: true
      schema:
        type: object
      example: { author: Austen, available: true }
  responses:
    '200':
      description: The books that match.
      content:
        application/json:
          schema:
            type: array
            items:
              $ref: ../schemas/Book.yaml
post:
  operationId: addBook
  summary: Add a book
  requestBody:
    required: true
    content:
      application/json:
        schema:
          $ref: ../schemas/Book.yaml
  responses:
    '201':
      description: The book.
      content:
        application/json:
          schema:
            $ref: ../schemas/Book.yaml
