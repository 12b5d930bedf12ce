"""A project tracker. Start it with `uvicorn main:app`."""
import secrets
from datetime import date, datetime, timezone
from enum import Enum
from typing import Annotated, Generic, TypeVar
from uuid import UUID, uuid4

from fastapi import Depends, FastAPI, Form, HTTPException, Query, Response, UploadFile
from fastapi.security import OAuth2PasswordBearer, OAuth2PasswordRequestForm
from pydantic import BaseModel, EmailStr, Field, FutureDate, SecretStr, field_validator, model_validator

app = FastAPI(title="Tracker")
oauth2 = OAuth2PasswordBearer(tokenUrl="auth/token")
T = TypeVar("T")


class Page(BaseModel, Generic[T]):
    items: list[T]
    total: int
    skip: int
    limit: int


class Record(BaseModel):
    id: UUID = Field(default_factory=uuid4)
    created_at: datetime = Field(default_factory=lambda: datetime.now(timezone.utc))


class UserCreate(BaseModel):
    email: EmailStr
    full_name: str | None = Field(None, max_length=100)
    password: SecretStr = Field(min_length=8)
    password_confirm: SecretStr

    @model_validator(mode="after")
    def passwords_match(self):
        if self.password != self.password_confirm:
            raise ValueError("Passwords do not match")
        return self


class UserUpdate(BaseModel):
    full_name: str | None = Field(None, max_length=100)


class User(Record):
    email: EmailStr
    full_name: str | None = None


class Token(BaseModel):
    access_token: str
    token_type: str = "bearer"


class ProjectIn(BaseModel):
    name: str = Field(min_length=1, max_length=80)
    key: str = Field(pattern=r"^[A-Z][A-Z0-9]{1,9}$")
    description: str | None = None
    start_date: date | None = None
    end_date: date | None = None

    @model_validator(mode="after")
    def ends_after_start(self):
        if self.start_date and self.end_date and self.end_date <= self.start_date:
            raise ValueError("end_date must be after start_date")
        return self


class Project(ProjectIn, Record):
    owner_id: UUID


class Status(str, Enum):
    todo = "todo"
    doing = "doing"
    done = "done"


class TaskCreate(BaseModel):
    title: str = Field(min_length=3, max_length=200)
    priority: int = Field(3, ge=1, le=5)
    due_date: FutureDate | None = None
    assignee_id: UUID | None = None
    labels: list[str] = Field([], max_length=5)

    @field_validator("title")
    @classmethod
    def not_blank(cls, title):
        if not title.strip():
            raise ValueError("must not be blank")
        return title


class TaskUpdate(BaseModel):
    title: str | None = Field(None, min_length=3, max_length=200)
    status: Status | None = None
    assignee_id: UUID | None = None


class Task(Record):
    project_id: UUID
    title: str
    status: Status = Status.todo
    priority: int
    due_date: date | None
    assignee_id: UUID | None
    labels: list[str]


class CommentIn(BaseModel):
    body: str = Field(min_length=1)


class Comment(CommentIn, Record):
    task_id: UUID
    author_id: UUID


class Attachment(Record):
    task_id: UUID
    filename: str
    content_type: str
    size: int
    caption: str | None


users, passwords, tokens, projects, tasks, comments, attachments, blobs = ({} for _ in range(8))


def save(table, record):
    table[record.id] = record
    return record


def find(table, id, name, **parent):
    record = table.get(id)
    if record is None or any(getattr(record, key) != value for key, value in parent.items()):
        raise HTTPException(404, f"{name} not found")
    return record


def current_user(token: Annotated[str, Depends(oauth2)]) -> User:
    if token not in tokens:
        raise HTTPException(401, "Could not validate credentials", {"WWW-Authenticate": "Bearer"})
    return tokens[token]


Me = Annotated[User, Depends(current_user)]


def own_project(project_id: UUID, me: Me) -> Project:
    return find(projects, project_id, "Project", owner_id=me.id)


def own_task(task_id: UUID, project: Annotated[Project, Depends(own_project)]) -> Task:
    return find(tasks, task_id, "Task", project_id=project.id)


def paging(skip: int = Query(0, ge=0), limit: int = Query(20, ge=1, le=100)):
    return lambda rows: Page(items=rows[skip : skip + limit], total=len(rows), skip=skip, limit=limit)


OwnProject = Annotated[Project, Depends(own_project)]
OwnTask = Annotated[Task, Depends(own_task)]


@app.post("/auth/register", status_code=201, tags=["auth"])
def register(data: UserCreate) -> User:
    if data.email in passwords:
        raise HTTPException(400, "Email already registered")
    passwords[data.email] = data.password.get_secret_value()
    return save(users, User(email=data.email, full_name=data.full_name))


@app.post("/auth/token", tags=["auth"])
def login(form: Annotated[OAuth2PasswordRequestForm, Depends()]) -> Token:
    if passwords.get(form.username) != form.password:
        raise HTTPException(401, "Incorrect email or password")
    token = secrets.token_urlsafe()
    tokens[token] = next(user for user in users.values() if user.email == form.username)
    return Token(access_token=token)


@app.get("/users/me", tags=["users"])
def read_me(me: Me) -> User:
    return me


@app.patch("/users/me", tags=["users"])
def update_me(data: UserUpdate, me: Me) -> User:
    me.full_name = data.full_name
    return me


@app.post("/projects/", status_code=201, tags=["projects"])
def create_project(data: ProjectIn, me: Me) -> Project:
    if any(project.key == data.key for project in projects.values()):
        raise HTTPException(409, "A project with this key already exists")
    return save(projects, Project(**data.model_dump(), owner_id=me.id))


@app.get("/projects/", tags=["projects"])
def list_projects(me: Me, q: str | None = None, page=Depends(paging)) -> Page[Project]:
    return page([p for p in projects.values() if p.owner_id == me.id and (q or "") in p.name])


@app.get("/projects/{project_id}", tags=["projects"])
def read_project(project: OwnProject) -> Project:
    return project


@app.put("/projects/{project_id}", tags=["projects"])
def update_project(data: ProjectIn, project: OwnProject) -> Project:
    return save(projects, project.model_copy(update=data.model_dump()))


@app.delete("/projects/{project_id}", status_code=204, tags=["projects"])
def delete_project(project: OwnProject):
    if any(task.project_id == project.id for task in tasks.values()):
        raise HTTPException(409, "Project still has tasks")
    del projects[project.id]


@app.post("/projects/{project_id}/tasks", status_code=201, tags=["tasks"])
def create_task(data: TaskCreate, project: OwnProject) -> Task:
    if data.assignee_id:
        find(users, data.assignee_id, "Assignee")
    return save(tasks, Task(**data.model_dump(), project_id=project.id))


@app.get("/projects/{project_id}/tasks", tags=["tasks"])
def list_tasks(project: OwnProject, status: Status | None = None, page=Depends(paging)) -> Page[Task]:
    return page([t for t in tasks.values() if t.project_id == project.id and status in (None, t.status)])


@app.get("/projects/{project_id}/tasks/{task_id}", tags=["tasks"])
def read_task(task: OwnTask) -> Task:
    return task


@app.patch("/projects/{project_id}/tasks/{task_id}", tags=["tasks"])
def update_task(data: TaskUpdate, task: OwnTask) -> Task:
    if data.assignee_id:
        find(users, data.assignee_id, "Assignee")
    return save(tasks, task.model_copy(update=data.model_dump(exclude_unset=True)))


@app.delete("/projects/{project_id}/tasks/{task_id}", status_code=204, tags=["tasks"])
def delete_task(task: OwnTask):
    del tasks[task.id]


@app.post("/projects/{project_id}/tasks/{task_id}/comments", status_code=201, tags=["comments"])
def add_comment(data: CommentIn, task: OwnTask, me: Me) -> Comment:
    return save(comments, Comment(body=data.body, task_id=task.id, author_id=me.id))


@app.get("/projects/{project_id}/tasks/{task_id}/comments", tags=["comments"])
def list_comments(task: OwnTask) -> list[Comment]:
    return [comment for comment in comments.values() if comment.task_id == task.id]


@app.delete("/comments/{comment_id}", status_code=204, tags=["comments"])
def delete_comment(comment_id: UUID, me: Me):
    del comments[find(comments, comment_id, "Comment", author_id=me.id).id]


@app.post("/projects/{project_id}/tasks/{task_id}/attachments", status_code=201, tags=["attachments"])
async def upload_attachment(
    task: OwnTask, file: UploadFile, caption: Annotated[str | None, Form()] = None
) -> Attachment:
    if file.content_type not in ("image/png", "image/jpeg", "application/pdf"):
        raise HTTPException(415, "Only PNG, JPEG and PDF files are allowed")
    attachment = Attachment(
        task_id=task.id, filename=file.filename, content_type=file.content_type, size=file.size, caption=caption
    )
    blobs[attachment.id] = await file.read()
    return save(attachments, attachment)


@app.get("/attachments/{attachment_id}/download", tags=["attachments"])
def download_attachment(attachment_id: UUID, me: Me):
    attachment = find(attachments, attachment_id, "Attachment")
    return Response(blobs[attachment.id], media_type=attachment.content_type)
