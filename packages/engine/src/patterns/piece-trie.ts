import { spend } from '../budget.js';

const FEW_CHILDREN = 32;

class TrieNode<Value> {
  /** The first character of each child's text, in the children's order. */
  initials = '';
  children: TrieNode<Value>[] | undefined;
  /** The rest of the keys that have a gap here and more text after it. */
  gap: TrieNode<Value> | undefined;
  /** The value of the key that ends here. */
  value: Value | undefined;
  /** The value of the key that ends here with a gap, as `post:*` does. */
  openValue: Value | undefined;
  lastSearch = 0;

  constructor(public text: string) {}

  child(code: number): TrieNode<Value> | undefined {
    const { initials } = this;
    if (initials.length > FEW_CHILDREN) return this.children?.[initials.indexOf(String.fromCharCode(code))];
    for (let i = 0; i < initials.length; i++) {
      if (initials.charCodeAt(i) === code) return this.children?.[i];
    }
    return undefined;
  }

  /** Whether this node's text occurs in `text` at `at`. `child` has already compared the first character. */
  matchesAt(text: string, at: number): boolean {
    const own = this.text;
    if (at + own.length > text.length) return false;
    spend(8 + (own.length >> 1) + (this.initials.length >> 3));
    for (let i = 1; i < own.length; i++) {
      if (own.charCodeAt(i) !== text.charCodeAt(at + i)) return false;
    }
    return true;
  }

  /** Replaces `old` with `node`. Without `old` it adds a child, and without `node` it removes one. */
  replaceChild(old: TrieNode<Value> | undefined, node?: TrieNode<Value>): void {
    const { children = [], initials } = this;
    const at = old ? children.indexOf(old) : children.length;
    children.splice(at, 1, ...(node ? [node] : []));
    // A copy has no spare capacity, which counts in a million short lists.
    const kept = children.length > FEW_CHILDREN ? children : children.slice();
    this.children = kept.length > 0 ? kept : undefined;
    this.initials = [initials.slice(0, at), node?.text[0], initials.slice(at + 1)].join('');
  }

  get isEmpty(): boolean {
    return this.value === undefined && this.openValue === undefined && !this.children && !this.gap;
  }
}

/**
 * A radix trie whose keys are pieces of text with gaps between them: `post:*:draft` has the pieces `post:` and
 * `:draft`. A key is found if its pieces occur in a text in order, the first at the start and the last at the end.
 * Only the first and the last piece may be empty.
 */
export class PieceTrie<Value> {
  readonly #root = new TrieNode<Value>('');
  #searches = 0;

  get isEmpty(): boolean {
    return this.#root.isEmpty;
  }

  /** Replaces the value of a key. `undefined` stands for none. */
  update(pieces: readonly string[], change: (value: Value | undefined) => Value | undefined): void {
    const path = [this.#root];
    let node = this.#root;
    const isOpen = pieces.length > 1 && pieces.at(-1) === '';
    for (const [i, piece] of (isOpen ? pieces.slice(0, -1) : pieces).entries()) {
      if (i > 0) path.push((node = node.gap ??= new TrieNode('')));
      for (let at = 0; at < piece.length; at += node.text.length)
        path.push((node = descend(node, piece, at)));
    }
    if (isOpen) node.openValue = change(node.openValue);
    else node.value = change(node.value);
    prune(path);
  }

  find(text: string, found: Value[]): void {
    this.#searches++;
    this.#follow(this.#root, text, 0, found);
  }

  /** Finds the keys whose first piece starts with `prefix`. */
  findStartingWith(prefix: string, found: Value[]): void {
    let node: TrieNode<Value> | undefined = this.#root;
    for (let at = 0; at < prefix.length; at += node.text.length) {
      node = node.child(prefix.charCodeAt(at));
      if (!node?.text.startsWith(prefix.slice(at, at + node.text.length))) return;
    }
    for (const pending = [node]; (node = pending.pop());) {
      if (node.value !== undefined) found.push(node.value);
      if (node.openValue !== undefined) found.push(node.openValue);
      pending.push(...(node.children ?? []), ...(node.gap ? [node.gap] : []));
    }
  }

  #follow(start: TrieNode<Value> | undefined, text: string, from: number, found: Value[]): void {
    let at = from;
    for (let node = start; node?.matchesAt(text, at); node = node.child(text.charCodeAt(at))) {
      at += node.text.length;
      if (node.openValue !== undefined && this.#isFirstVisit(node)) found.push(node.openValue);
      if (node.gap && this.#isFirstVisit(node.gap)) this.#searchAfterGap(node.gap, text, at, found);
      if (at === text.length) {
        if (node.value !== undefined) found.push(node.value);
        return;
      }
    }
  }

  /**
   * Each gap is searched only once. The first visit is the leftmost in the text, so it finds all that a later one
   * would.
   */
  #isFirstVisit(node: TrieNode<Value>): boolean {
    if (node.lastSearch === this.#searches) return false;
    node.lastSearch = this.#searches;
    return true;
  }

  #searchAfterGap(gap: TrieNode<Value>, text: string, from: number, found: Value[]): void {
    spend((text.length - from) * (2 + Math.min(gap.initials.length >> 1, 16) + (gap.initials.length >> 3)));
    for (let at = from; at < text.length; at++) {
      const child = gap.child(text.charCodeAt(at));
      if (child) this.#follow(child, text, at, found);
    }
  }
}

/** The child of `parent` that continues `piece` from `at`. It is added or split as needed. */
function descend<Value>(parent: TrieNode<Value>, piece: string, at: number): TrieNode<Value> {
  const child = parent.child(piece.charCodeAt(at));
  if (!child) {
    const leaf = new TrieNode<Value>(piece.slice(at));
    parent.replaceChild(undefined, leaf);
    return leaf;
  }
  let shared = 1;
  while (shared < child.text.length && child.text[shared] === piece[at + shared]) shared++;
  if (shared === child.text.length) return child;

  const fork = new TrieNode<Value>(child.text.slice(0, shared));
  child.text = child.text.slice(shared);
  fork.replaceChild(undefined, child);
  parent.replaceChild(child, fork);
  return fork;
}

/** Unlinks the nodes at the end of `path` that lead nowhere. */
function prune<Value>(path: TrieNode<Value>[]): void {
  for (let node = path.pop(); node?.isEmpty; node = path.pop()) {
    const parent = path.at(-1);
    if (parent?.gap === node) parent.gap = undefined;
    else parent?.replaceChild(node);
  }
}
