import type { GivenFile } from './folder';
import { pickedFiles } from './given-files';

// TypeScript's DOM types lack these parts of the File System Access API.
type Handle = FileSystemFileHandle | FolderHandle;
type FolderHandle = FileSystemDirectoryHandle & { values: () => AsyncIterable<Handle> };
type Item = DataTransferItem & { getAsFileSystemHandle?: () => Promise<Handle | null> };

async function filesOfHandle(handle: Handle, folder = ''): Promise<GivenFile[]> {
  const path = folder + handle.name;
  if (handle.kind === 'file') return [{ path, file: await handle.getFile() }];
  const children: Handle[] = [];
  for await (const child of handle.values()) children.push(child);
  return (await Promise.all(children.map((child) => filesOfHandle(child, `${path}/`)))).flat();
}

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  // A reader hands out a hundred entries at a time, and then an empty list.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>(reader.readEntries.bind(reader));
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}

async function filesOfEntry(entry: FileSystemEntry): Promise<GivenFile[]> {
  if (entry.isDirectory) {
    const children = await childrenOf(entry as FileSystemDirectoryEntry);
    return (await Promise.all(children.map(filesOfEntry))).flat();
  }
  const file = await new Promise<File>((...settle) =>
    (entry as FileSystemFileEntry).file(...settle),
  );
  return [{ path: entry.fullPath.slice(1), file }];
}

async function filesOfItem(item: Item): Promise<GivenFile[]> {
  const entry = item.webkitGetAsEntry();
  // Chromium cannot read entries in a page that was opened from disk, and only it has handles.
  const handle = await item.getAsFileSystemHandle?.();
  if (handle) return filesOfHandle(handle);
  return entry ? filesOfEntry(entry) : [];
}

/** Call it while the drop is being handled: afterwards the browser has emptied the transfer. */
export async function droppedFiles(transfer: DataTransfer): Promise<GivenFile[]> {
  const items = [...transfer.items];
  const hasFolder = items.some((item) => item.webkitGetAsEntry()?.isDirectory);
  if (!hasFolder) return pickedFiles(transfer.files);
  return (await Promise.all(items.map(filesOfItem))).flat();
}
