/* Numbers written as agent/wording/numbers.py writes them, so that a card and a reply agree. No thousands mark. */

const EXACT_DIGITS = 5;
const EXACT_TORQUE_DIGITS = 4;
const MAX_DIGITS = 17;
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

export function formatNumber(value, mark, unit = "", digits = usualDigits(value, unit)) {
  const [mantissa, exponent] = (+plain(value, digits)).toExponential().split("e");
  if (+exponent >= -4) return plain(value, digits).replace(".", mark);
  return `${mantissa.replace(".", mark)} × 10⁻${exponent.slice(1).replace(/\d/g, (digit) => SUPERSCRIPTS[digit])}`;
}

/** Two numbers with as many digits as it takes to show which is the larger. */
export function formatApart(first, second, mark, unit = "") {
  const pair = [first, second];
  let least = 1;
  const digits = (value) => Math.max(least, usualDigits(value, unit));
  const order = () => Math.sign(plain(first, digits(first)) - plain(second, digits(second)));
  while (least < MAX_DIGITS && order() !== Math.sign(first - second)) least++;
  return pair.map((value) => formatNumber(value, mark, unit, digits(value)));
}

/** A share in whole per cent, except that only the limit itself ever reads 100. */
export function formatPercent(share, mark) {
  const percent = +(share * 100).toFixed(9);
  if (Math.abs(percent - 100) <= 0.5) return formatApart(percent, 100, mark)[0];
  return Math.abs(percent) < 1 ? formatNumber(percent, mark, "", 1) : `${Math.round(percent)}`;
}

/** Digits and a point only. */
export function plain(value, digits) {
  return (value || 0).toLocaleString("en", { maximumSignificantDigits: digits, useGrouping: false });
}

/** All of a short figure; else three significant digits, one decimal from 10 up, none from 10000 up. */
function usualDigits(value, unit) {
  const exact = unit === "Nm" ? EXACT_TORQUE_DIGITS : EXACT_DIGITS;
  if (Math.abs(value.toPrecision(exact) - value) <= Math.abs(value) * 1e-12) return exact;
  const whole = `${Math.trunc(Math.abs(value))}`.length;
  return Math.max(3, whole < 5 ? whole + 1 : whole);
}
