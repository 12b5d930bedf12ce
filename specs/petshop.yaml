openapi: 3.1.1
info:
  title: Pet shop
  version: 1.0.0
  description: A small API that shows how a document steers its snippets.
servers:
  - url: https://{region}.petshop.example.com/v1
    description: Production
    variables:
      region:
        default: eu
        enum: [eu, us]
  - url: https://sandbox.petshop.example.com/v1
    description: Sandbox
security:
  - token: []
  - apiKey: []
tags:
  - name: Pets
  - name: Orders
  - name: Sessions
paths:
  /pets:
    get:
      operationId: listPets
      summary: List pets
      description: Lists the pets in the shop, newest first.
      tags: [Pets]
      parameters:
        # An optional parameter appears when one of its examples is marked.
        - name: species
          in: query
          schema:
            $ref: '#/components/schemas/Species'
          examples:
            dogs:
              value: dog
              x-use-in-snippets: true
            cats:
              value: cat
        - name: per_page
          in: query
          schema: { type: integer, minimum: 1, maximum: 100 }
      responses:
        '200':
          description: A page of pets.
          content:
            application/json:
              schema:
                type: array
                items:
                  $ref: '#/components/schemas/Pet'
    post:
      operationId: createPet
      summary: Add a pet
      description: Adds a pet to the shop.
      tags: [Pets]
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Pet'
            examples:
              dog:
                summary: A vaccinated dog
                value: { name: Rex, species: dog, tags: [good boy], vaccinated: true }
              cat:
                summary: Only what is required
                value: { name: Miso, species: cat }
      responses:
        '201':
          $ref: '#/components/responses/Pet'
  /pets/{petId}:
    parameters:
      - $ref: '#/components/parameters/PetId'
    get:
      operationId: getPet
      summary: Get a pet
      tags: [Pets]
      responses:
        '200':
          $ref: '#/components/responses/Pet'
    patch:
      operationId: updatePet
      summary: Change a pet
      tags: [Pets]
      requestBody:
        required: true
        content:
          application/merge-patch+json:
            example: { name: Rex II, tags: null }
      responses:
        '200':
          $ref: '#/components/responses/Pet'
    delete:
      operationId: deletePet
      summary: Remove a pet
      tags: [Pets]
      responses:
        '204':
          description: The pet is gone.
  /pets/{petId}/photo:
    parameters:
      - $ref: '#/components/parameters/PetId'
    get:
      operationId: downloadPhoto
      summary: Download a pet's photo
      tags: [Pets]
      responses:
        '200':
          description: The photo. Snippets save a binary response to a file.
          content:
            image/png: {}
    put:
      operationId: uploadPhoto
      summary: Upload a pet's photo
      tags: [Pets]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [photo]
              properties:
                photo:
                  contentMediaType: image/png
                  examples: ['@rex.png']
                caption:
                  type: string
                  examples: [Rex at the beach]
      responses:
        '204':
          description: The photo is stored.
  /orders:
    post:
      operationId: createOrder
      summary: Order a pet
      description: The body has no example, so its values come from the schema and the names.
      tags: [Orders]
      parameters:
        - name: Idempotency-Key
          in: header
          required: true
          schema: { type: string }
          # A parameter spec says how to make the value up.
          x-snippet-value: { type: uuid }
      requestBody:
        required: true
        content:
          application/json:
            schema:
              $ref: '#/components/schemas/Order'
      responses:
        '201':
          description: The order.
          content:
            application/json:
              schema:
                $ref: '#/components/schemas/Order'
  /sessions:
    post:
      operationId: createSession
      summary: Get a token
      tags: [Sessions]
      security:
        - login: []
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [grant_type]
              properties:
                grant_type: { const: client_credentials }
                scope: { type: string, examples: ['pets:read pets:write'] }
      responses:
        '200':
          description: The token.
          content:
            application/json:
              schema:
                type: object
                properties:
                  access_token: { type: string }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
    apiKey: { type: apiKey, in: header, name: X-Api-Key }
    login: { type: http, scheme: basic }
  parameters:
    PetId:
      name: petId
      in: path
      required: true
      schema: { type: integer, minimum: 1 }
      example: 42
  responses:
    Pet:
      description: The pet.
      content:
        application/json:
          schema:
            $ref: '#/components/schemas/Pet'
  schemas:
    Species:
      type: string
      enum: [dog, cat, rabbit]
    Pet:
      type: object
      required: [id, name, species]
      properties:
        id: { type: integer, readOnly: true }
        name: { type: string, maxLength: 40 }
        species:
          $ref: '#/components/schemas/Species'
        tags:
          type: array
          items: { type: string }
        vaccinated: { type: boolean }
    Order:
      type: object
      required: [id, pet_id, email, delivery_date, address]
      properties:
        id: { type: string, format: uuid, readOnly: true }
        pet_id:
          type: integer
          x-snippet-value: { type: int, min: 1, max: 99 }
        email: { type: string, format: email }
        delivery_date: { type: string, format: date }
        address:
          type: object
          required: [street, city, country_code]
          properties:
            street: { type: string }
            city: { type: string }
            country_code: { type: string, pattern: '^[A-Z]{2}$' }
        note: { type: string }
