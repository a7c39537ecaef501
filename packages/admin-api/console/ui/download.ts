/** How long the download's URL stays valid, since a browser reads it some time after the click. */
const DOWNLOAD_MS = 60_000;

/** Saves a file with today's date in its name. A plain link to the API could not carry the token. */
export function download(file: Blob, name: string, extension: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(file);
  link.download = `${name}-${new Date().toISOString().slice(0, 10)}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_MS);
}
