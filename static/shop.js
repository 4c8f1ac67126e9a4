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

// The cart changes in place: post the form, then take what changed from the page in data-cart.
each('#said', (said) => {
  let busy, timer;
  const say = (text, look = 'unseen') => {
    said.textContent = text;
    said.className = look;
    clearTimeout(timer);
    timer = setTimeout(() => { said.textContent = ''; said.className = 'unseen'; }, 3000);
  };
  const show = (page, button) => {
    const flash = page.querySelector('.flash');
    const cart = page.querySelector('[data-summary]');
    const link = 'a[href="/cart"]';
    each(link, (old) => { old.innerHTML = page.querySelector(link).innerHTML; });
    if (!cart) {
      each('main > .bad', (old) => old.remove());
      return say(flash.textContent, 'toast');
    }
    document.querySelector('main').replaceWith(cart.parentNode);
    say(`${flash ? flash.textContent : ''} ${cart.dataset.summary}`);
    const same = document.getElementById(button.id);
    const next = same && (same.disabled ? same.form.querySelector(':enabled') : same);
    (next || Object.assign(cart.querySelector('h1'), { tabIndex: -1 })).focus({ preventScroll: true });
  };
  document.addEventListener('submit', async (event) => {
    const { target: form, submitter: button } = event;
    if (!form.dataset.cart || !button || button.name === 'buy' || form.plain) return;
    event.preventDefault();
    if (busy) return;
    form.setAttribute('aria-busy', busy = true);
    let saved;
    try {
      const body = new URLSearchParams(new FormData(form));
      if (button.name) body.set(button.name, button.value);
      saved = (await fetch(form.action, { method: 'POST', body, redirect: 'manual' })).type === 'opaqueredirect';
      if (saved) show(new DOMParser().parseFromString(await (await fetch(form.dataset.cart)).text(), 'text/html'), button);
    } catch (failure) {
      if (saved) location.assign(form.dataset.cart); // Posting again would add it twice.
    }
    form.removeAttribute('aria-busy');
    busy = false;
    // Not at once: a form ignores a click until this submit event is over.
    if (!saved) setTimeout(() => { form.plain = true; button.click(); form.plain = false; });
  });
  each('[data-variants]', (list) => list.form.addEventListener('change', (event) => {
    if (event.target.type !== 'radio') return;
    const variant = list.querySelector(':checked');
    say(variant.parentNode.textContent);
    history.replaceState(null, '', `${list.form.dataset.cart}?sku=${encodeURIComponent(variant.value)}`);
  }));
});

// On a weak signal the way to Alipay takes seconds, so the button shows that it was tapped.
document.addEventListener('submit', ({ target: form, submitter: button }) => {
  if (button && (!form.dataset.cart || button.name === 'buy')) button.setAttribute('aria-busy', true);
});
addEventListener('pageshow', () => each('button[aria-busy]', (button) => button.removeAttribute('aria-busy')));

each('[data-copy]', (button) => {
  const source = document.getElementById(button.dataset.copy);
  button.disabled = false;
  button.addEventListener('click', async () => {
    if (source.value) {
      source.select();
      source.setSelectionRange(0, source.value.length);
    } else getSelection().selectAllChildren(source);
    // The clipboard API is missing over http and refused in some apps' browsers.
    if (!document.execCommand('copy')) await navigator.clipboard.writeText(source.value || source.textContent);
    button.textContent = button.dataset.done;
  });
});

// An order's page reloads when its status changes. It asks less often as time goes on.
each('[data-follow]', (page) => {
  let delay = 1000;
  let timer;
  // The server says how long is left. The phone's own clock may be wrong.
  const clock = document.querySelector('[data-left]');
  let end;
  const wind = (seconds) => { end = performance.now() + seconds * 1000; };
  const ask = async () => {
    clearTimeout(timer);
    if (document.hidden) return;
    try {
      const answer = await fetch(page.dataset.follow);
      const order = await answer.json();
      const left = answer.headers.get('Seconds-Left');
      if (`${order.status} ${order.paid}` !== page.dataset.seen || clock && left === '0') return location.reload();
      if (Math.abs(end - performance.now() - left * 1000) > 2000) wind(left);
    } catch (offline) {
      // The next turn tries again.
    }
    clearTimeout(timer);
    delay = Math.min(delay * 1.1, 5000);
    timer = setTimeout(ask, delay);
  };
  timer = setTimeout(ask, delay);
  document.addEventListener('visibilitychange', ask);
  addEventListener('pageshow', (event) => event.persisted && ask());
  if (!clock) return;
  wind(clock.dataset.left);
  setInterval(() => {
    const left = Math.max(Math.ceil((end - performance.now()) / 1000), 0);
    clock.textContent = (left < 3600 ? '' : `${Math.floor(left / 3600)}:`) + new Date(left * 1000).toISOString().slice(14, 19);
  }, 250);
});

// The server splits a paste and prices the order. The live parts of its page replace ours.
each('#paste', (paste) => {
  const form = paste.form;
  const fields = form.elements;
  let asking, plain, length = 0;
  const source = document.getElementById('source');
  const renew = async (button) => {
    if (asking) asking.abort();
    const {signal} = asking = new AbortController();
    const body = new URLSearchParams(new FormData(form));
    body.set('quote', 'live');
    const pasted = body.get('paste').trim();
    if (pasted) source.querySelector('p').textContent = source.dataset.busy;
    try {
      const answer = await fetch(form.action, {method: 'POST', body, signal});
      const page = new DOMParser().parseFromString(await answer.text(), 'text/html');
      const fresh = page.getElementById('paste').form.elements;
      if (signal.aborted) return;
      each('[data-live]', (part) => {
        const html = page.getElementById(part.id).innerHTML;
        if (html !== part.innerHTML && (html || part.dataset.live !== 'keep')) part.innerHTML = html;
      });
      each('[aria-invalid]', (field) => field.removeAttribute('aria-invalid'));
      page.querySelectorAll('[aria-invalid]').forEach(({id}) => fields[id].setAttribute('aria-invalid', true));
      const split = pasted ? ['paste', 'name', 'phone', 'address'] : [];
      for (const name of [...split, 'region']) {
        if (fields[name].value === body.get(name)) fields[name].value = fresh[name].value;
      }
      fields.region.dispatchEvent(new Event('input'));
      length = paste.value.length;
      if (!pasted) return;
      each('main > .bad', (stale) => stale.remove());
      document.getElementById('address-problems').scrollIntoView({block: 'nearest'});
    } catch (failed) {
      if (pasted && !signal.aborted) source.querySelector('p').textContent = '';
      if (!button || signal.aborted) return;
      plain = true;
      button.click();
    }
  };
  // A keyboard's clipboard sends no paste event, only many characters at once.
  paste.addEventListener('input', () => {
    if (paste.value.length - length > 10) renew();
    length = paste.value.length;
  });
  form.addEventListener('change', ({target}) => {
    if (target.name === 'candidate') fields.region.value = target.value;
    if (!['name', 'note'].includes(target.name)) renew();
  });
  form.addEventListener('submit', () => asking && asking.abort());
  each('[name=quote]', (button) => button.addEventListener('click', (event) => {
    if (plain) return;
    event.preventDefault();
    renew(button);
  }));
});

// The region picker writes into the field, where a district that it lacks can be typed.
each('[data-regions]', (button) => {
  const places = document.getElementById('places');
  const region = button.form.elements.region;
  const lists = [...places.querySelectorAll('select')];
  let cities;
  const show = () => lists.forEach((list, level) => {
    const within = cities.filter((city) => city.slice(0, level).every((name, i) => name === lists[i].value));
    const names = [...new Set(level < 2 ? within.map((city) => city[level]) : (within[0] || []).slice(2))];
    list.length = 0;
    list.append(new Option(list.getAttribute('aria-label'), ''), ...names.map((name) => new Option(name)));
    list.value = names.find((name) => names.length === 1 || region.value.includes(name)) || '';
  });
  lists.forEach((list, level) => list.addEventListener('change', () => {
    region.value = [...new Set(lists.slice(0, level + 1).map(({value}) => value))].join('');
    show();
  }));
  button.disabled = false;
  button.addEventListener('click', async () => {
    const open = places.hidden;
    if (!cities) {
      const answer = await fetch(button.dataset.regions).catch(() => ({}));
      if (!answer.ok) return region.focus();
      cities = (await answer.text()).trim().split('\n').map((line) => line.split(' '));
    }
    show();
    places.hidden = !open;
    button.setAttribute('aria-expanded', open);
  });
  // The lists follow what is typed or pasted. Not while one is in use, which would close it.
  region.addEventListener('input', () => cities && !places.contains(document.activeElement) && show());
  // An empty field invites a tap, and picking is quicker than typing.
  region.addEventListener('click', () => !region.value && places.hidden && button.click());
});
