// Newer features that only improve a page, each with what happens without it.
// One with `where` is allowed only in a selector or a line of script that holds that text.
const improvements = [
  { feature: ':focus-visible', without: 'The browser draws its own focus ring.' },
  { feature: '::file-selector-button', without: 'The browser draws its own button.' },
  { feature: '@media prefers-color-scheme', without: 'Pages stay light.' },
  { feature: '@media prefers-reduced-motion', without: "An upload's bar pulses." },
  { feature: '@media scripting', without: 'A copy button shows disabled while scripts are off.' },
  { feature: 'accent-color', without: "Boxes are in the browser's colour." },
  { feature: 'color-scheme', without: "Controls are in the browser's light colours." },
  { feature: 'createImageBitmap', without: 'Photos are sent at their full size.' },
  { feature: 'cursor', without: 'An iPhone has no pointer.' },
  { feature: 'field-sizing', without: 'The field keeps its height and scrolls.' },
  { feature: 'overflow-wrap: anywhere', without: "The body's word-break breaks long words." },
  { feature: 'resize', without: 'A field cannot be dragged taller.' },
  { feature: 'scroll-margin-top', without: "A link's target lands at the screen's edge." },
  { feature: 'scroll-padding', without: 'A focused field may need scrolling clear of a bar.' },
  { feature: 'scrollbar-width', without: 'A scrollbar shows.' },
  { feature: 'text-decoration-thickness', without: 'The underline is the usual one.' },
  { feature: 'text-underline-offset', without: 'The underline is the usual one.' },
  { feature: 'text-wrap', without: 'Lines break less evenly.' },
  { feature: 'clip-path', where: '.unseen', without: 'The text is still cut to one pixel.' },
  { feature: ':has', where: 'main:has(.contact)', without: "The footer repeats the shop's contacts." },
  { feature: ':has', where: ':checked) .if-', without: 'admin.js hides the same fields.' },
  { feature: ':has', where: '.bulk', without: 'The bar always shows, and ticked rows are not tinted.' },
  { feature: ':has', where: '.options:not(', without: 'The button shows before an option is opened.' },
  { feature: 'clipboard', where: 'execCommand', without: 'It is tried only after the older way fails.' },
  { feature: 'writeText', where: 'execCommand', without: 'It is tried only after the older way fails.' },
];

export const onlyImproves = (use) =>
  improvements.some(({ feature, where = '' }) => feature === use.feature && use.where.includes(where));
