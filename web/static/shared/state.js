/* State that views draw from. Values are replaced, never changed in place. */

export class State extends EventTarget {
  #watchers = [];

  /** Draws now, and again whenever one of the named values is replaced. */
  watch(names, draw) {
    this.#watchers.push({ names, draw });
    draw();
  }

  set(changes) {
    const changed = Object.keys(changes).filter((name) => this[name] !== changes[name]);
    Object.assign(this, changes);
    for (const { names, draw } of [...this.#watchers]) {
      if (names.some((name) => changed.includes(name))) draw();
    }
  }

  emit(name, detail) {
    this.dispatchEvent(new CustomEvent(name, { detail }));
  }
}
