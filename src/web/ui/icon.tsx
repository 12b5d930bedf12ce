import type { VNode } from 'preact';

// Strokes on a 16 by 16 grid.
const PATHS = {
  check: 'M3 8.5l3.5 3.5L13 4.5',
  close: 'M4 4l8 8M12 4l-8 8',
  copy: 'M5.5 5.5h8v8h-8zM10.5 3.5v-1h-8v8h1',
  down: 'M4 6l4 4 4-4',
  download: 'M8 2.5v8M4.5 7L8 10.5 11.5 7M3 13.5h10',
  file: 'M3.5 1.5H9L12.5 5v9.5h-9zM9 1.5V5h3.5',
  fit: 'M2 3v10M14 3v10M4.5 8h7M6.5 6l-2 2 2 2M9.5 6l2 2-2 2',
  focus: 'M2 5.5V2.5h3M11 2.5h3v3M14 10.5v3h-3M5 13.5H2v-3M5.5 8h5',
  fold: 'M5 2.5l3 3 3-3M5 13.5l3-3 3 3',
  folder: 'M1.5 3h4.5l1.5 2h7v8h-13z',
  keyboard: 'M1.5 4h13v8.5h-13zM4.5 6.7h.1M8 6.7h.1M11.5 6.7h.1M5.5 9.8h5',
  left: 'M10 4L6 8l4 4',
  lock: 'M3.5 7h9v7h-9zM5.5 7V4.5a2.5 2.5 0 015 0V7',
  logo: 'M5 4L1.5 8 5 12M11 4l3.5 4-3.5 4M9 3L7 13',
  minus: 'M3.5 8h9',
  moon: 'M13.5 9.5a5.8 5.8 0 11-7-7 5 5 0 007 7z',
  paste: 'M5.5 3h-2v11.5h9V3h-2M5.5 1.5h5v3h-5z',
  plus: 'M3.5 8h9M8 3.5v9',
  right: 'M6 4l4 4-4 4',
  search: 'M7 2.5a4.5 4.5 0 100 9 4.5 4.5 0 000-9zM10.5 10.5L14 14',
  sun: 'M8 5.2a2.8 2.8 0 100 5.6 2.8 2.8 0 000-5.6zM8 1v1.5M8 13.5V15M1 8h1.5M13.5 8H15M3 3l1 1M12 12l1 1M3 13l1-1M12 4l1-1',
  undo: 'M5.5 3L2.5 6l3 3M2.5 6H10a3.5 3.5 0 010 7H7',
  unfold: 'M5 5.5l3-3 3 3M5 10.5l3 3 3-3',
  up: 'M4 10l4-4 4 4',
  warning: 'M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.1',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden>
      <path d={PATHS[name]} />
    </svg>
  );
}
