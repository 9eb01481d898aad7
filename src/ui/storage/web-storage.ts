/** `localStorage` or `sessionStorage` for what the page can do without: it never throws. */
class OptionalStorage {
  constructor(private readonly area: () => Storage) {}

  getItem(key: string): string | null {
    return this.attempt((storage) => storage.getItem(key), null);
  }

  setItem(key: string, value: string): void {
    this.attempt((storage) => storage.setItem(key, value), undefined);
  }

  removeItem(key: string): void {
    this.attempt((storage) => storage.removeItem(key), undefined);
  }

  keys(): string[] {
    return this.attempt((storage) => Object.keys(storage), []);
  }

  private attempt<Result>(access: (storage: Storage) => Result, fallback: Result): Result {
    try {
      return access(this.area());
    } catch {
      return fallback;
    }
  }
}

export const browserStorage = new OptionalStorage(() => localStorage);
export const tabStorage = new OptionalStorage(() => sessionStorage);
