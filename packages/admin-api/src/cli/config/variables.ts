import { invalid } from '@ketone/engine/internal/errors';
import { isList } from '@ketone/engine/internal/input';

/** `${NAME}` or `${NAME:-default}` anywhere, `$NAME` as the whole value, and `$${` for a literal `${`. */
const REFERENCE = /\$\$\{|\$\{([^{}]*)\}|^\$([A-Z_][A-Z\d_]*)$/g;

/** Fills in the environment variables that a value of the config file refers to. */
export function expandVariables(value: unknown, field: string): unknown {
  if (isList(value)) return value.map((item) => expandVariables(item, field));
  if (typeof value !== 'string') return value;
  return value.replace(REFERENCE, (_match, braced?: string, bare?: string) => {
    const reference = braced ?? bare;
    if (reference === undefined) return '${';
    const [, name, fallback] = /^([A-Za-z_]\w*)(?::-(.*))?$/s.exec(reference) ?? [];
    // The message leaves out the text, which may be part of a password.
    if (name === undefined) throw invalid(field, 'write a variable as ${NAME}, and a literal "${" as "$${"');
    const text = process.env[name] || fallback;
    if (text === undefined) throw invalid(field, `the environment variable ${name} is not set, or is empty`);
    return text;
  });
}
