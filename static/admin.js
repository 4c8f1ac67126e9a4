// Everything here only improves a page that already works without it.
'use strict';

document.querySelectorAll('[data-copy]').forEach((button) => {
  const source = document.getElementById(button.dataset.copy);
  const label = button.textContent;
  button.disabled = false;
  button.addEventListener('click', async () => {
    getSelection().selectAllChildren(source);
    // The clipboard API is missing over http. If both ways fail, the text stays selected.
    if (!document.execCommand('copy')) await navigator.clipboard.writeText(source.innerText);
    button.textContent = button.dataset.done;
    setTimeout(() => { button.textContent = label; }, 2000);
  });
});

document.querySelectorAll('[data-print]').forEach((button) => {
  button.disabled = false;
  button.addEventListener('click', () => print());
});
