import { interleave, start } from '../harness/processes.js';
import { atMostTimes, duration, type Figures } from '../report/figures.js';
import { SHAPE_NAMES, shape } from '../workloads/shapes.js';

export async function shapes(): Promise<Figures> {
  const results = await interleave({ title: 'Hard shapes', rounds: 7 }, ['floor', ...SHAPE_NAMES], (name) =>
    name === 'floor' ? start('peer', { peer: 'floor', policies: 10_000 }) : start('checks', { shape: name }),
  );
  return {
    tables: [
      {
        caption: `Time for one check, where the floor at 10,000 policies took ${duration(results.floor.ns)}:`,
        head: ['Shape', 'Check'],
        rows: SHAPE_NAMES.map((name) => [name, duration(results[name].ns)]),
      },
    ],
    targets: SHAPE_NAMES.map((name) => {
      const must = shape(name).model === 'regex' ? 25 : 12;
      return atMostTimes(`Against the floor: ${name}`, results[name].ns / results.floor.ns, must, must / 2);
    }),
  };
}
