const utf16 = (text) => Buffer.from(text, 'utf16le');
const crlf = (text) => text.replaceAll('\n', '\r\n');

/** The ways in which editors and shells save the same text. */
const SAVED_FORMS = {
  plain: (text) => text,
  bom: (text) => `\ufeff${text}`,
  crlf,
  cr: (text) => text.replaceAll('\n', '\r'),
  powershell: (text) => utf16(`\ufeff${crlf(text)}`),
  'utf-16be': (text) => utf16(`\ufeff${text}`).swap16(),
  'utf-16-unmarked': utf16,
  'blank-lines': (text) => `\n\n${text.replaceAll('\n', '\n\n')}  \n`,
  'no-last-newline': (text) => text.trimEnd(),
};

/** `[name, content]` for each form of a file, and for the file with an upper-case extension and with none. */
export function savedForms(extension, text) {
  return [
    ...Object.entries(SAVED_FORMS).map(([form, save]) => [`${form}.${extension}`, save(text)]),
    [`upper.${extension.toUpperCase()}`, text],
    [`bare-${extension}`, text],
  ];
}
