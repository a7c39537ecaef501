import type { VNode } from 'preact';

const RING = 'M12 3a9 9 0 1 0 0 18 9 9 0 0 0 0-18';

const PATHS = {
  alert: `${RING}M12 7.5v5.5M12 16.5v.01`,
  check: 'm5 12.5 4.5 4.5 9.5-10',
  clock: `${RING}M12 7v5l3 2`,
  code: 'm8 7-5 5 5 5M16 7l5 5-5 5',
  cross: 'm6.5 6.5 11 11m0-11-11 11',
  diagram: 'M3 4h11v5H3zM3 15h11v5H3zM14 17.5h6v-11h-6',
  document: 'M6 3h8l5 5v13H6zM14 3v5h5M9.5 13h6M9.5 17h4',
  grid: 'M4 4h16v16H4zM4 9.5h16M9.5 4v16',
  lock: 'M5 11h14v10H5zM8 11V7a4 4 0 0 1 8 0v4',
  menu: 'M4 7h16M4 12h16M4 17h16',
  path: 'M3 4h6v5H3zM15 15h6v5h-6zM6 9v8.5h9',
  people:
    'M9 4a3.5 3.5 0 1 0 0 7 3.5 3.5 0 0 0 0-7M3 20a6 6 0 0 1 12 0M16 4.5a3.5 3.5 0 0 1 0 6M18 15a6 6 0 0 1 3 5',
  person: 'M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M5 21a7 6 0 0 1 14 0',
  plus: 'M12 5v14M5 12h14',
  search: 'M11 4a7 7 0 1 0 0 14 7 7 0 0 0 0-14M16 16l5 5',
  transfer: 'M8 20V4M4 8l4-4 4 4M16 4v16m-4-4 4 4 4-4',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): VNode {
  return (
    <svg class="icon" viewBox="0 0 24 24" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
