# Written by specsnip verify --save, which renews the actions that have x-specsnip.
# It keeps all others, and comments. Remove that key from an action to make it yours.
overlay: 1.0.0
info:
  title: Examples and links for Tasks
  version: 1.0.0
actions:
  - x-specsnip: request POST /projects body
    target: $.paths['/projects'].post.requestBody
    update:
      content:
        application/json:
          example:
            name: my-project
            color: red
  - x-specsnip: response POST /projects
    target: $.paths['/projects'].post.responses['201']
    update:
      content:
        application/json:
          example:
            id: 31aada84-ebfd-4f3e-af3a-a2d46b95adbf
            name: my-project
            color: red
  - x-specsnip: links POST /projects
    target: $.paths['/projects'].post.responses['201']
    update:
      links:
        deleteProject:
          operationId: deleteProject
          parameters:
            path.project_id: $response.body#/id
        getProject:
          operationId: getProject
          parameters:
            path.project_id: $response.body#/id
        listTasks:
          operationId: listTasks
          parameters:
            path.project_id: $response.body#/id
        createTask:
          operationId: createTask
          parameters:
            path.project_id: $response.body#/id
  - x-specsnip: response GET /projects/{project_id}
    target: $.paths['/projects/{project_id}'].get.responses['200']
    update:
      content:
        application/json:
          example:
            id: 31aada84-ebfd-4f3e-af3a-a2d46b95adbf
            name: my-project
            color: red
  - x-specsnip: response POST /projects/{project_id}/tasks
    target: $.paths['/projects/{project_id}/tasks'].post.responses['201']
    update:
      content:
        application/json:
          example:
            id: 857b7467-d400-4202-9581-52b54767ae9e
            project_id: 31aada84-ebfd-4f3e-af3a-a2d46b95adbf
            title: Sample task
            done: false
  - x-specsnip: links POST /projects/{project_id}/tasks
    target: $.paths['/projects/{project_id}/tasks'].post.responses['201']
    update:
      links:
        updateTask:
          operationId: updateTask
          parameters:
            path.task_id: $response.body#/id
  - x-specsnip: response GET /projects/{project_id}/tasks
    target: $.paths['/projects/{project_id}/tasks'].get.responses['200']
    update:
      content:
        application/json:
          example:
            items:
              - id: 857b7467-d400-4202-9581-52b54767ae9e
                project_id: 31aada84-ebfd-4f3e-af3a-a2d46b95adbf
                title: Sample task
                done: false
            next_cursor: null
  - x-specsnip: response PATCH /tasks/{task_id}
    target: $.paths['/tasks/{task_id}'].patch.responses['200']
    update:
      content:
        application/json:
          example:
            id: 857b7467-d400-4202-9581-52b54767ae9e
            project_id: 31aada84-ebfd-4f3e-af3a-a2d46b95adbf
            title: Sample task
            done: false
