export const MODEL = `model
  schema 1.1

type user

type crew
  relations
    define member: [user]

type ship
  relations
    define guest: [user, user:*, crew#member, user with light]
    define banned: [user, crew#member]
    define board: guest but not banned

condition light(kilos: double, most: double) {
  kilos <= most
}
`;

export const MODULES = {
  'fga.mod': "schema: '1.2'\ncontents:\n  - people.fga\n  - fleet/ships.fga\n",
  'people.fga': 'module people\n\ntype user\n\ntype crew\n  relations\n    define member: [user]\n',
  'fleet/ships.fga': `module ships

type ship
  relations
    define board: [user, crew#member]

extend type crew
  relations
    define captain: [user]
`,
};

/** The lines of a store file that hold a model. */
export const inlineModel = (text = MODEL) => `model: |\n${text.replace(/^(?=.)/gm, '  ')}`;

/** A tuple with Ketone's field names, from `subject relation resource`. */
export function tuple(words, fields = {}) {
  const [subject, relation, resource] = words.split(' ');
  return { subject, relation, resource, ...fields };
}

/** The same with OpenFGA's field names. */
export function fgaTuple(words, fields = {}) {
  const [user, relation, object] = words.split(' ');
  return { user, relation, object, ...fields };
}
