// Each of these gives the pattern that matches the text and nothing else.

export function escapeGlob(text: string): string {
  return text.replace(/[\\*?[\]{},]/g, '\\$&');
}

export function escapeRegex(text: string): string {
  return text.replace(/[<>]/g, (bracket) => (bracket === '<' ? '<\\x3c>' : '<\\x3e>'));
}
