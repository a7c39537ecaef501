import { interleave, start } from '../harness/processes.js';
import { atMostTimes, duration, type Figures } from '../report/figures.js';

const PEERS = ['express', 'typeorm'];
const CASES = {
  peers: { label: 'Express and TypeORM', before: [], timed: PEERS },
  added: { label: '`@ketone/admin-api`, after those two', before: PEERS, timed: ['@ketone/admin-api'] },
  alone: { label: '`@ketone/admin-api` alone', before: [], timed: ['@ketone/admin-api'] },
  engine: { label: '`@ketone/engine` alone', before: [], timed: ['@ketone/engine'] },
};

export async function startup(): Promise<Figures> {
  const names = Object.keys(CASES) as (keyof typeof CASES)[];
  const plan = { title: 'Loading the packages', rounds: 1, processes: 9 };
  const results = await interleave(plan, names, (name) => start('require', CASES[name]));
  const { peers, added, alone } = results;
  return {
    tables: [
      {
        caption: 'Loading packages in a new process:',
        head: ['Packages', 'Time'],
        rows: names.map((name) => [CASES[name].label, duration(results[name].ms * 1e6)]),
      },
    ],
    targets: [
      atMostTimes('The admin API after Express and TypeORM, against those two', added.ms / peers.ms, 1, 0.3),
      atMostTimes('The admin API alone, against Express and TypeORM', alone.ms / peers.ms, 1, 0.3),
    ],
  };
}
