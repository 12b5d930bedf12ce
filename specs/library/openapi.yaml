openapi: 3.0.4
info:
  title: Lending library
  version: 1.2.0
  description: An OpenAPI 3.0 sample that is split over several files.
servers:
  - url: https://library.example.com/api
security:
  - oauth: []
paths:
  /books:
    $ref: paths/books.yaml
  /books/{isbn}/loans:
    $ref: paths/loans.yaml
components:
  securitySchemes:
    oauth:
      type: oauth2
      flows:
        clientCredentials:
          tokenUrl: https://library.example.com/oauth/token
          scopes: {}
