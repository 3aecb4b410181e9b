/* Readable colours from whichever one the site sets. */

const MIN_CONTRAST = 4.6;
const [BLACK, WHITE] = [
  [0, 0, 0],
  [255, 255, 255],
];
// The backgrounds of theme.css on which accented text has the least contrast.
const [LIGHT_GROUND, DARK_GROUND] = [
  [226, 229, 234],
  [44, 54, 68],
];

/** The custom properties for a CSS colour; none if it is not one. */
export function palette(colour) {
  if (!colour || !CSS.supports("color", colour)) return {};
  const accent = channels(colour);
  const ink = contrast(accent, WHITE) >= contrast(accent, BLACK) ? WHITE : BLACK;
  const text = [readable(accent, LIGHT_GROUND, BLACK), readable(accent, DARK_GROUND, WHITE)];
  return {
    "--accent": css(accent),
    "--on-accent": css(ink),
    "--accent-text": `light-dark(${text.map(css).join()})`,
  };
}

/** Lets the browser resolve any notation, by painting it over white. */
function channels(colour) {
  const canvas = document.createElement("canvas").getContext("2d", { willReadFrequently: true });
  for (const paint of ["white", colour]) {
    canvas.fillStyle = paint;
    canvas.fillRect(0, 0, 1, 1);
  }
  return [...canvas.getImageData(0, 0, 1, 1).data.slice(0, 3)];
}

/** The colour, moved towards `extreme` until it can be read on `ground`. */
function readable(colour, ground, extreme) {
  for (let share = 0; share < 1; share += 0.05) {
    const mixed = colour.map((value, index) => Math.round(value + (extreme[index] - value) * share));
    if (contrast(mixed, ground) >= MIN_CONTRAST) return mixed;
  }
  return extreme;
}

/** The contrast ratio of WCAG 2. */
function contrast(one, other) {
  const [dark, light] = [luminance(one), luminance(other)].sort((a, b) => a - b);
  return (light + 0.05) / (dark + 0.05);
}

function luminance(colour) {
  const linear = (value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  const [red, green, blue] = colour.map((value) => linear(value / 255));
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

function css(colour) {
  return `rgb(${colour.join()})`;
}
