/** A rejected promise that knows whether anyone has awaited or caught it. It is never an unhandled rejection. */
export class Rejection extends Promise<never> {
  isObserved = false;

  constructor(readonly error: unknown) {
    super((_resolve, reject) => reject(error));
    void super.then(undefined, () => undefined);
  }

  static override get [Symbol.species](): PromiseConstructor {
    return Promise;
  }

  override then<Value = never, Recovered = never>(
    onValue?: ((value: never) => Value | PromiseLike<Value>) | null,
    onError?: ((error: unknown) => Recovered | PromiseLike<Recovered>) | null,
  ): Promise<Value | Recovered> {
    this.isObserved = true;
    return super.then(onValue, onError);
  }
}
