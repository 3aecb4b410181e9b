/* One remembered JSON value. A browser that blocks storage only loses the memory. */

/** `area` is "localStorage" or "sessionStorage"; saving null forgets the value. */
export function remembered(area, name) {
  const key = `shaftwise:${name}`;
  return {
    load() {
      try {
        return JSON.parse(window[area].getItem(key));
      } catch {
        return null;
      }
    },
    save(value) {
      try {
        if (value === null) window[area].removeItem(key);
        else window[area].setItem(key, JSON.stringify(value));
      } catch {
        // Blocked or full.
      }
    },
  };
}
