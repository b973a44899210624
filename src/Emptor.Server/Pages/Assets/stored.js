// One value in the browser's storage. A browser may forbid storage, and the value then lasts until the page reloads.

export class StoredValue {
  #openStorage;
  #key;
  #value;

  /** @param openStorage Gives the storage. It is a function because merely naming a forbidden storage throws. */
  constructor(openStorage, key) {
    this.#openStorage = openStorage;
    this.#key = key;
  }

  /** Another tab may have stored a value meanwhile, and this tab then takes it over. */
  get() {
    this.#value ??= this.#attempt(storage => JSON.parse(storage.getItem(this.#key)));
    return this.#value;
  }

  set(value) {
    this.#value = value;
    this.#attempt(storage => storage.setItem(this.#key, JSON.stringify(value)));
  }

  clear() {
    this.#value = null;
    this.#attempt(storage => storage.removeItem(this.#key));
  }

  #attempt(use) {
    try {
      return use(this.#openStorage());
    } catch {
      return null;
    }
  }
}
