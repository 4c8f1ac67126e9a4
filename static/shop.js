// Everything here only improves a page that already works without it.
'use strict';

const each = (selector, act) => document.querySelectorAll(selector).forEach(act);

each('[data-step]', (button) => {
  const input = button.parentNode.querySelector('input');
  button.disabled = false;
  button.addEventListener('click', () => {
    const next = (parseInt(input.value, 10) || 0) + Number(button.dataset.step);
    input.value = Math.min(Math.max(next, input.min), input.max);
  });
});

// A product with several options gets a row of chips for each, which choose among its variants.
each('[data-picker] + [data-variants]', (list) => {
  const pickers = [...list.form.querySelectorAll('[data-picker]')];
  const inStock = [...list.querySelectorAll('input:enabled')];
  const values = (variant) => variant.dataset.choices.split('\n');
  if (!inStock.length) return;
  let chosen = inStock.find((variant) => variant.checked) || inStock[0];
  const shared = (variant) => values(variant).filter((value, i) => value === values(chosen)[i]).length;
  // Of the variants with a value, the one that keeps most of her other choices.
  const nearest = (option, value) =>
    inStock.filter((variant) => values(variant)[option] === value).sort((a, b) => shared(b) - shared(a))[0];
  const show = () => pickers.forEach((picker, option) => picker.querySelectorAll('input').forEach((chip) => {
    const variant = nearest(option, chip.value);
    chip.checked = variant === chosen;
    chip.disabled = !variant;
    chip.classList.toggle('elsewhere', Boolean(variant) && shared(variant) < pickers.length - 1);
  }));
  pickers.forEach((picker, option) => {
    picker.hidden = false;
    picker.addEventListener('change', (event) => {
      chosen = nearest(option, event.target.value);
      chosen.checked = true;
      show();
    });
  });
  // Going back restores the form's fields after this script has run.
  addEventListener('pageshow', () => {
    chosen = inStock.find((variant) => variant.checked) || chosen;
    show();
  });
  list.classList.add('picked');
  show();
});

each('[data-copy]', (button) => {
  const source = document.getElementById(button.dataset.copy);
  button.disabled = false;
  button.addEventListener('click', async () => {
    source.select();
    source.setSelectionRange(0, source.value.length);
    // The clipboard API is missing over http and refused in some apps' browsers.
    if (!document.execCommand('copy')) await navigator.clipboard.writeText(source.value);
    button.textContent = button.dataset.done;
  });
});

// An order's page reloads when its status changes. It asks less often as time goes on.
each('[data-follow]', (page) => {
  let delay = 1000;
  let timer;
  const ask = async () => {
    clearTimeout(timer);
    if (document.hidden) return;
    try {
      const order = await (await fetch(page.dataset.follow)).json();
      if (`${order.status} ${order.paid}` !== page.dataset.seen) return location.reload();
    } catch (offline) {
      // The next turn tries again.
    }
    clearTimeout(timer);
    delay = Math.min(delay * 1.1, 5000);
    timer = setTimeout(ask, delay);
  };
  timer = setTimeout(ask, delay);
  document.addEventListener('visibilitychange', ask);
});
