# yaml-language-server: $schema=../../config.schema.json
input: openapi.yaml
overlays: [examples.overlay.yaml]
targets: [python_requests, node_fetch]
credentials: env

workflows:
  first-task:
    - createProject
    - { operation: createTask, values: { body.title: Write the docs } }
    - { operation: listTasks, paginate: true }

outputs:
  - { output: docs/reference.md, targets: [shell_curl, python_requests] }
  - { embed: docs/first-task.md }
