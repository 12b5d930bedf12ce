type: object
required: [name]
properties:
  name:
    type: string
    example: Jane Austen
  # The two files refer to each other.
  books:
    type: array
    items:
      $ref: Book.yaml
