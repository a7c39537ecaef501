import { now, settleHeap } from './measure.js';
import type { Round } from './round.js';
import { itemAt, seededRandom, times, type Random } from './random.js';

const MOST_REQUESTS = 100_000;
/** A slow contender gets fewer requests: as many as take about this long. */
const ROUND_MS = 100;

export interface Case<Request, Expected = boolean> {
  request: Request;
  expected: Expected;
}

export interface Answerer<Request, Answer = boolean, Expected = boolean> {
  draw: (random: Random) => Case<Request, Expected>;
  answer: (request: Request) => Answer;
  /** The default is that the answer is the expected value. */
  isRight?: (answer: Answer, question: Case<Request, Expected>) => boolean | Promise<boolean>;
}

export type Nanoseconds = Record<'ns', number>;

/** Warms up, and returns a round that parses the requests anew, times the answers and then checks each. */
export async function timeAnswers<Request, Answer, Expected>(
  { draw, answer, isRight }: Answerer<Request, Answer, Expected>,
  mostRequests = MOST_REQUESTS,
): Promise<Round<Nanoseconds>> {
  const random = seededRandom();
  const cases: Case<Request, Expected>[] = [];
  let json = '';

  function addCases(count: number): void {
    for (const added of times(count, () => draw(random))) cases.push(added);
    json = JSON.stringify(cases.map(({ request }) => request));
  }

  async function run(): Promise<number> {
    const requests = JSON.parse(json) as Request[];
    settleHeap();
    const begin = now();
    const answers = requests.map(answer);
    const elapsed = now() - begin;
    for (const [index, given] of answers.entries()) {
      const question = itemAt(cases, index);
      const right = isRight ? await isRight(given, question) : Object.is(given, question.expected);
      if (!right) throw new Error(`Wrong answer to ${JSON.stringify(question)}`);
    }
    return elapsed;
  }

  addCases(8);
  // A run that seems slow gets a second try, since the first may have compiled patterns or code.
  while (((await run()) < ROUND_MS || (await run()) < ROUND_MS) && cases.length < mostRequests) {
    addCases(Math.min(cases.length, mostRequests - cases.length));
  }
  return async () => ({ ns: ((await run()) * 1e6) / cases.length });
}
