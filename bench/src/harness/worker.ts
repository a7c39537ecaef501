// The process of one contender. The first message names its trial, and each later one asks for a round.
import type { Round } from './round.js';

type Trial = (parameters: unknown) => Round<unknown> | Promise<Round<unknown>>;

let round: Round<unknown> | undefined;

async function reply(message: { trial: string; parameters: unknown }): Promise<unknown> {
  if (round) return round();
  const { prepare } = (await import(`../trials/${message.trial}.js`)) as { prepare: Trial };
  round = await prepare(message.parameters);
  return {};
}

process.on('message', (message: Parameters<typeof reply>[0]) => {
  void reply(message).then((result) => process.send?.(result));
});
process.on('disconnect', () => process.exit());
