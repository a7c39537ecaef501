/** The page's address without a user name and password, which `fetch` refuses and nobody should share. */
export const PAGE_URL = location.origin + location.pathname;

const TOKEN_KEY = `ketone token for ${location.pathname}`;

export interface TokenRequest {
  readonly wasRefused: boolean;
  /** Without a token, the user has declined. */
  readonly answer: (token?: string) => void;
}

let token = inStorage((storage) => storage.getItem(TOKEN_KEY)) ?? undefined;
let asking: Promise<boolean> | undefined;
let showRequest: (request: TokenRequest | undefined) => void;

/** A browser may be set to refuse storage. The token then lasts until the page is left. */
function inStorage<T>(use: (storage: Storage) => T): T | undefined {
  try {
    return use(sessionStorage);
  } catch {
    return undefined;
  }
}

export function onTokenRequest(listener: typeof showRequest): void {
  showRequest = listener;
}

/** Resolves with whether the user gave a token. Requests that wait at the same time share one dialog. */
export function askForToken(): Promise<boolean> {
  asking ??= new Promise((resolve) => {
    const answer = (given?: string): void => {
      token = given;
      if (given !== undefined) inStorage((storage) => storage.setItem(TOKEN_KEY, given));
      asking = undefined;
      showRequest(undefined);
      resolve(hasToken());
    };
    inStorage((storage) => storage.removeItem(TOKEN_KEY));
    showRequest({ wasRefused: hasToken(), answer });
  });
  return asking;
}

export function hasToken(): boolean {
  return token !== undefined;
}

export function forgetToken(): void {
  inStorage((storage) => storage.removeItem(TOKEN_KEY));
  location.reload();
}

export function authorization(): string | undefined {
  return token === undefined ? basicFromAddress() : `Bearer ${token}`;
}

/** The page itself needs no sign-in, so the browser never gets to use the `user:password@` in its address. */
function basicFromAddress(): string | undefined {
  const { username, password } = new URL(document.baseURI);
  if (username === '') return undefined;
  const toByte = (_escape: string, hex: string): string => String.fromCharCode(parseInt(hex, 16));
  return `Basic ${btoa(`${username}:${password}`.replace(/%([\da-f]{2})/gi, toByte))}`;
}
