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
