import { Engine, type AccessRequest, type ModelName, type ReadonlyEngine } from '@ketone/engine';
import type { Case } from '../harness/answers.js';
import { fromJson } from '../harness/measure.js';
import { seededRandom, type Random } from '../harness/random.js';

export type Placed = readonly [collection: string, document: { id: string } & Record<string, unknown>];

/** Documents, and requests whose answers follow from how they were drawn and not from any engine. */
export interface Workload {
  model: ModelName;
  documents: () => Iterable<Placed>;
  draw: (random: Random) => Case<AccessRequest>;
}

interface AnyCollection {
  put: (document: object) => unknown;
  delete: (id: string) => boolean;
}

export function collectionOf(engine: Engine, model: ModelName, name: string): AnyCollection {
  return Reflect.get(engine[model], name) as AnyCollection;
}

export function engineWith({ model, documents }: Workload, engine = new Engine()): Engine {
  for (const [name, document] of documents()) collectionOf(engine, model, name).put(fromJson(document));
  return engine;
}

export function checkAnswers(engine: ReadonlyEngine, { model, draw }: Workload, count: number): void {
  const random = seededRandom();
  for (let i = 0; i < count; i++) {
    const question = draw(random);
    if (engine[model].isAllowed(question.request) !== question.expected) {
      throw new Error(`Wrong answer to ${JSON.stringify(question)}`);
    }
  }
}

export function* repeat<T>(count: number, create: (index: number) => Iterable<T>): Iterable<T> {
  for (let index = 0; index < count; index++) yield* create(index);
}
