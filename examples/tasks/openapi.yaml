openapi: 3.0.3
info:
  title: Tasks
  version: 1.0.0
components:
  securitySchemes:
    token:
      type: http
      scheme: bearer
  schemas: {}
paths:
  /projects:
    post:
      operationId: createProject
      summary: Create a project
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - name
                - color
              properties:
                name:
                  type: string
                color:
                  type: string
      responses:
        "201":
          description: The new project
          content:
            application/json:
              schema:
                description: The new project
                type: object
                required:
                  - id
                  - name
                  - color
                properties:
                  id:
                    type: string
                    format: uuid
                  name:
                    type: string
                  color:
                    type: string
  /projects/{project_id}:
    get:
      operationId: getProject
      summary: Get a project
      parameters:
        - schema:
            type: string
            format: uuid
          in: path
          name: project_id
          required: true
      responses:
        "200":
          description: The project
          content:
            application/json:
              schema:
                description: The project
                type: object
                required:
                  - id
                  - name
                  - color
                properties:
                  id:
                    type: string
                    format: uuid
                  name:
                    type: string
                  color:
                    type: string
    delete:
      operationId: deleteProject
      summary: Delete a project and its tasks
      parameters:
        - schema:
            type: string
            format: uuid
          in: path
          name: project_id
          required: true
      responses:
        "204":
          description: It is deleted
  /projects/{project_id}/tasks:
    post:
      operationId: createTask
      summary: Add a task
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required:
                - title
              properties:
                title:
                  type: string
      parameters:
        - schema:
            type: string
            format: uuid
          in: path
          name: project_id
          required: true
      responses:
        "201":
          description: The new task
          content:
            application/json:
              schema:
                description: The new task
                type: object
                required:
                  - id
                  - project_id
                  - title
                  - done
                properties:
                  id:
                    type: string
                    format: uuid
                  project_id:
                    type: string
                    format: uuid
                  title:
                    type: string
                  done:
                    type: boolean
    get:
      operationId: listTasks
      summary: List the tasks
      parameters:
        - schema:
            type: string
          in: query
          name: cursor
          required: false
        - schema:
            type: integer
            minimum: 1
            default: 20
          in: query
          name: limit
          required: false
        - schema:
            type: string
            format: uuid
          in: path
          name: project_id
          required: true
      responses:
        "200":
          description: A page of tasks
          content:
            application/json:
              schema:
                description: A page of tasks
                type: object
                required:
                  - items
                  - next_cursor
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      required:
                        - id
                        - project_id
                        - title
                        - done
                      properties:
                        id:
                          type: string
                          format: uuid
                        project_id:
                          type: string
                          format: uuid
                        title:
                          type: string
                        done:
                          type: boolean
                  next_cursor:
                    type: string
                    nullable: true
  /tasks/{task_id}:
    patch:
      operationId: updateTask
      summary: Change a task
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: []
              properties:
                title:
                  type: string
                done:
                  type: boolean
              additionalProperties: false
      parameters:
        - schema:
            type: string
            format: uuid
          in: path
          name: task_id
          required: true
      responses:
        "200":
          description: The changed task
          content:
            application/json:
              schema:
                description: The changed task
                type: object
                required:
                  - id
                  - project_id
                  - title
                  - done
                properties:
                  id:
                    type: string
                    format: uuid
                  project_id:
                    type: string
                    format: uuid
                  title:
                    type: string
                  done:
                    type: boolean
servers:
  - url: http://localhost:3000
security:
  - token: []
