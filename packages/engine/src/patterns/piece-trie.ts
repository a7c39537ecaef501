class TrieNode<Value> {
  /** The first character of each child's text, in the children's order. */
  initials = '';
  children: readonly TrieNode<Value>[] | undefined;
  /** Where the patterns go on that have a wildcard at this point, and text after it. */
  gap: TrieNode<Value> | undefined;
  /** Of the key that ends here. */
  value: Value | undefined;
  /** Of the key that ends here with a gap, as most do. */
  openValue: Value | undefined;
  lastSearch = 0;

  constructor(public text: string) {}

  child(code: number): TrieNode<Value> | undefined {
    const { initials } = this;
    for (let i = 0; i < initials.length; i++) {
      if (initials.charCodeAt(i) === code) return this.children?.[i];
    }
    return undefined;
  }

  /** Whether its text stands at `at`, where `child` has already found its first character. */
  standsIn(text: string, at: number): boolean {
    const own = this.text;
    if (at + own.length > text.length) return false;
    for (let i = 1; i < own.length; i++) {
      if (own.charCodeAt(i) !== text.charCodeAt(at + i)) return false;
    }
    return true;
  }

  setChildren(children: readonly TrieNode<Value>[]): void {
    this.children = children.length > 0 ? children : undefined;
    this.initials = children.map((child) => child.text.charAt(0)).join('');
  }

  get isEmpty(): boolean {
    return this.value === undefined && this.openValue === undefined && !this.children && !this.gap;
  }
}

/**
 * A radix trie whose keys are pieces of text with gaps between them. It finds the keys whose pieces
 * stand in a text in order, the first at its start and the last at its end. Only those two may be empty.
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
    for (let node = start; node?.standsIn(text, at); node = node.child(text.charCodeAt(at))) {
      at += node.text.length;
      if (node.openValue !== undefined && this.#isFirstVisit(node)) found.push(node.openValue);
      if (node.gap && this.#isFirstVisit(node.gap)) this.#cross(node.gap, text, at, found);
      if (at === text.length) {
        if (node.value !== undefined) found.push(node.value);
        return;
      }
    }
  }

  /** A gap is first reached at its leftmost place, which covers all later ones, so only that counts. */
  #isFirstVisit(node: TrieNode<Value>): boolean {
    if (node.lastSearch === this.#searches) return false;
    node.lastSearch = this.#searches;
    return true;
  }

  #cross(gap: TrieNode<Value>, text: string, from: number, found: Value[]): void {
    for (let at = from; at < text.length; at++) {
      const child = gap.child(text.charCodeAt(at));
      if (child) this.#follow(child, text, at, found);
    }
  }
}

/** The child of `parent` that `piece` goes on with from `at`. It is added or split as needed. */
function descend<Value>(parent: TrieNode<Value>, piece: string, at: number): TrieNode<Value> {
  const siblings = parent.children ?? [];
  const child = parent.child(piece.charCodeAt(at));
  if (!child) {
    const leaf = new TrieNode<Value>(piece.slice(at));
    parent.setChildren(siblings.concat(leaf));
    return leaf;
  }
  let shared = 1;
  while (shared < child.text.length && child.text[shared] === piece[at + shared]) shared++;
  if (shared === child.text.length) return child;

  const fork = new TrieNode<Value>(child.text.slice(0, shared));
  child.text = child.text.slice(shared);
  fork.setChildren([child]);
  parent.setChildren(siblings.map((sibling) => (sibling === child ? fork : sibling)));
  return fork;
}

/** Unlinks the nodes at the end of `path` that lead nowhere. */
function prune<Value>(path: TrieNode<Value>[]): void {
  for (let node = path.pop(); node?.isEmpty; node = path.pop()) {
    const parent = path.at(-1);
    if (parent?.gap === node) parent.gap = undefined;
    else parent?.setChildren(parent.children?.filter((child) => child !== node) ?? []);
  }
}
