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

  /** Removes the values of any invite whose `expires` has passed, so that answers do not linger on the device. */
  static clearExpired(openStorage) {
    const keys = new StoredValue(openStorage).#attempt(Object.keys) ?? [];
    for (const key of keys.filter(name => name.startsWith('emptor-'))) {
      const stored = new StoredValue(openStorage, key);
      if (stored.get()?.expires < Date.now()) {
        stored.clear();
      }
    }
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
