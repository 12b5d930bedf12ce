type: object
required: [isbn, title, author]
properties:
  isbn:
    type: string
    example: '9780141439587'
  title:
    type: string
    example: Emma
  author:
    $ref: Author.yaml
