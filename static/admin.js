// Everything here only improves a page that already works without it.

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

// Agreeing to a request opens the form that it leads to.
document.querySelectorAll('a[href="#refunds"]').forEach((link) => {
  link.addEventListener('click', () => {
    const refund = document.querySelector('#refunds details');
    if (refund) refund.open = true;
  });
});

// The box for the whole page ticks every row, and follows the rows in turn.
document.querySelectorAll('[name=whole_page]').forEach((all) => {
  const boxes = [...all.form.querySelectorAll('[name=id]')];
  all.form.addEventListener('change', ({ target }) => {
    if (target === all) boxes.forEach((box) => { box.checked = all.checked; });
    all.checked = boxes.every((box) => box.checked);
    all.indeterminate = !all.checked && boxes.some((box) => box.checked);
  });
});

// The stylesheet hides the fields of the kinds not chosen. A browser without :has must be told the choice.
document.querySelectorAll('form .picks').forEach((picks) => {
  const form = picks.closest('form');
  const show = () => {
    form.dataset.chosen = [...form.querySelectorAll('[type=radio]:checked')].map(({ value }) => value).join(' ');
  };
  form.addEventListener('change', show);
  addEventListener('pageshow', show);
  show();
});

// Confirming applies the columns that were previewed, so a changed choice must be previewed first.
document.querySelectorAll('#columns form').forEach((form) => {
  const confirmButton = document.querySelector('[action$="/confirm"] button');
  if (!confirmButton) return;
  const previewButton = form.querySelector('button');
  const choice = () => new URLSearchParams(new FormData(form)).toString();
  const previewed = choice();
  const show = () => {
    const changed = choice() !== previewed;
    confirmButton.disabled = changed;
    previewButton.classList.toggle('primary', changed);
    previewButton.classList.toggle('soft', !changed);
  };
  form.addEventListener('input', show);
  form.addEventListener('change', show);
  addEventListener('pageshow', show);
});
