import { quote } from '@ketone/engine/internal/errors';
import { isList, isObject } from '@ketone/engine/internal/input';
import { isAlias, isMap, isNode, isScalar, isSeq, parseAllDocuments, visit } from 'yaml';
import type { Alias, Document, Node, YAMLError, YAMLMap } from 'yaml';
import { isRounded, reportRounded } from './numbers.js';
import { DEEPEST, Source, type Path } from './source.js';
import { FileError, lineAt, type TextFile } from './text.js';
import { scalarValue, typingAt, type Typing } from './yaml-typing.js';

/** Aliases may expand a file to this many characters, plus a multiple of its own size. */
const EXPANSION = { base: 5_000_000, factor: 20, perNode: 8 };
/** Text copied from a web page often has no-break spaces, which YAML reads as letters. */
const NO_BREAK_SPACE = 'a no-break space stands where YAML needs a plain one';

/** Fields that may be left out, but whose loss can widen access. */
const RESTRICTIONS = /^(conditions|effect|members|inherits|resourceNames|condition|expiresAt)$/i;

/** Reads each document of a YAML file. Empty ones are left out. */
export function parseYaml(file: TextFile): Source[] {
  const converter = new Converter(file);
  const documents = parseDocuments(file.text);
  return documents.flatMap((document) => {
    const value = converter.document(document);
    const lineOf = (path: Path): number => lineAt(file.text, offsetOf(document.contents, path));
    return value === null ? [] : new Source({ ...file, isYaml: true }, value, lineOf);
  });
}

function parseDocuments(text: string): Document[] {
  // The library builds an Error for each fault, and a broken file can have one per character. Their stacks cost the most.
  const { stackTraceLimit } = Error;
  Reflect.set(Error, 'stackTraceLimit', 0);
  try {
    // The library's check for repeated keys takes `007` for `7`, and its pretty errors quote lines that may be secret.
    return parseAllDocuments(text, {
      uniqueKeys: false,
      prettyErrors: false,
      logLevel: 'silent',
    });
  } finally {
    Reflect.set(Error, 'stackTraceLimit', stackTraceLimit);
  }
}

function offsetOf(node: unknown, [step, ...rest]: Path): number {
  if (isSeq(node) && typeof step === 'number' && step < node.items.length) {
    return offsetOf(node.items[step], rest);
  }
  const name = typeof step === 'string' ? step.toLowerCase() : null;
  const pair =
    isMap(node) && node.items.find(({ key }) => isScalar(key) && key.source?.toLowerCase() === name);
  if (pair) return offsetOf(rest.length > 0 ? (pair.value ?? pair.key) : pair.key, rest);
  return (isNode(node) ? node.range?.[0] : undefined) ?? 0;
}

function causeOf({ code, message }: YAMLError, line: string): string {
  if (code === 'RESOURCE_EXHAUSTION') return 'the nesting is too deep';
  if (code.startsWith('TAG_')) return 'YAML reads "!" as the start of a tag; put the text in quotes';
  if (/[:-]\u00a0/.test(line)) return NO_BREAK_SPACE;
  if (code === 'BAD_DQ_ESCAPE') return 'a backslash in double quotes starts an escape; use single quotes';
  if (code === 'MULTILINE_IMPLICIT_KEY') return 'a key needs ": " after it, with the space';
  if (/[^\s[{,][[{]|[\]}][^\s\]},]|[“”‘’]/.test(line))
    return 'put text that has brackets or braces in straight quotes';
  return message.replace(/: .*/s, '').replace(/^Alias cannot be.*/, 'put a "*" in quotes');
}

class Converter {
  readonly #targets = new Map<Alias, Node | undefined>();
  /** The keys that lead to the current node. */
  readonly #keys: string[] = [];
  #budget: number;

  constructor(private readonly file: TextFile) {
    this.#budget = EXPANSION.base + EXPANSION.factor * file.text.length;
  }

  document(document: Document): unknown {
    const [problem] = [...document.errors, ...document.warnings];
    if (problem) {
      const line = lineAt(this.file.text, problem.pos[0]);
      const cause = causeOf(problem, this.file.text.split('\n', line).at(-1) ?? '');
      throw new FileError(this.file.name, line, `invalid YAML: ${cause}`);
    }
    const anchors = new Map<string, Node>();
    visit(document, {
      Node: (_key, node) => {
        if (isAlias(node)) this.#targets.set(node, anchors.get(node.source));
        else if (node.anchor !== undefined) anchors.set(node.anchor, node);
      },
    });
    return this.#convert(document.contents, 'text', 0);
  }

  #convert(written: unknown, typing: Typing, depth: number, inList = false): unknown {
    const node = this.#resolve(written);
    this.#budget -= EXPANSION.perNode + (isScalar(node) ? (node.source?.length ?? 0) : 0);
    if (this.#budget < 0) this.#fail(written, 'the aliases expand to too much data');
    if (depth > DEEPEST) this.#fail(written, 'the nesting is too deep, or an alias holds itself');
    if (isSeq(node)) return node.items.map((item) => this.#convert(item, typing, depth + 1, true));
    if (isMap(node)) return this.#mapping(node, typing, depth);
    if (!isScalar(node)) return null;
    const value = scalarValue(node, typing, inList);
    const [start = 0, end] = node.range ?? [];
    if (typeof value === 'number' && isRounded(node.source ?? ''))
      reportRounded(this.file, start, node.source ?? '', this.#keys);
    if (inList && node.type === 'PLAIN' && this.file.text.slice(start, end).includes('\n')) {
      this.#warn(
        node,
        `YAML joins these lines into the one name ${quote(String(value))}; a dash or a comma may be missing`,
      );
    }
    return value;
  }

  #mapping(node: YAMLMap, typing: Typing, depth: number): Record<string, unknown> {
    const fields = new Map<string, unknown>();
    const merged: [string, unknown][] = [];
    for (const pair of node.items) {
      const key = this.#resolve(pair.key);
      if (!isScalar(key)) this.#fail(key, 'a key must be text; put a value that starts with "{" in quotes');
      const name = key.source ?? '';
      if (key.type === 'PLAIN' && name.startsWith('\u00a0')) this.#fail(key, NO_BREAK_SPACE);
      this.#budget -= name.length;
      if (name === '<<' && key.type === 'PLAIN') {
        const bases = this.#convert(pair.value, typing, depth + 1);
        for (const base of isList(bases) ? bases.toReversed() : [bases]) {
          if (!isObject(base)) this.#fail(key, '"<<" merges only mappings');
          for (const entry of Object.entries(base)) merged.push(entry);
        }
      } else {
        if (fields.has(name)) this.#fail(key, `the key ${quote(name)} is given twice`);
        const type = name === 'options' ? node.get('type') : undefined;
        if (
          typing === 'text' &&
          RESTRICTIONS.test(name) &&
          isScalar(pair.value) &&
          pair.value.source === '' &&
          pair.value.type === 'PLAIN'
        ) {
          this.#warn(key, `${name} has no value, which is the same as leaving it out`);
        }
        this.#keys.push(name);
        // A tuple's condition has a name and a context, unlike that of an AWS statement.
        const isTupleCondition = typing === 'text' && name === 'condition' && node.has('relation');
        const inner = isTupleCondition ? 'text' : typingAt(typing, name, type);
        fields.set(name, this.#convert(pair.value, inner, depth + 1));
        this.#keys.pop();
      }
    }
    return Object.fromEntries([...merged, ...fields]);
  }

  #resolve(node: unknown): unknown {
    if (!isAlias(node)) return node;
    return (
      this.#targets.get(node) ??
      this.#fail(node, 'YAML reads "*" as an alias, and this one has no anchor; put the text in quotes')
    );
  }

  #warn(node: Node, cause: string): void {
    this.file.warn(() => `${this.file.name}:${lineAt(this.file.text, offsetOf(node, []))}: ${cause}`);
  }

  #fail(node: unknown, cause: string): never {
    throw new FileError(this.file.name, lineAt(this.file.text, offsetOf(node, [])), cause);
  }
}
