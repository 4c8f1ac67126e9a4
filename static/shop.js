// Everything here only improves a page that already works without it.

const each = (selector, act) => document.querySelectorAll(selector).forEach(act);
const parse = async (answer) => new DOMParser().parseFromString(await answer.text(), 'text/html');
const step = (button) => {
  const input = button.parentNode.querySelector('input');
  const next = (parseInt(input.value, 10) || 0) + Number(button.dataset.step);
  input.value = Math.min(Math.max(next, input.min), input.max);
  return input;
};

// A click is lost if its target is replaced or moved while pressed, so answers wait for the release.
let released;
addEventListener('pointerdown', ({ target, button }) => {
  if (button || !target.closest('a, button, label, summary')) return;
  released = new Promise((resolve) => {
    for (const end of ['click', 'pointercancel']) addEventListener(end, () => setTimeout(resolve), { once: true });
    addEventListener('pointerup', () => setTimeout(resolve, 400), { once: true });
  });
});

// The button that sends a form. Older browsers do not name it in the submit event.
let clicked;
addEventListener('click', ({ target }) => { clicked = target.closest('button'); }, true);
const senderOf = (form) => (clicked && clicked.form === form ? clicked : null);

each('[data-step][type=button]', (button) => {
  button.disabled = false;
  button.addEventListener('click', () => step(button));
});

// A product with several options gets a row of chips for each, which choose among its variants.
each('[data-picker] + [data-variants]', (list) => {
  const pickers = [...list.form.querySelectorAll('[data-picker]')];
  const inStock = [...list.querySelectorAll('input:enabled')];
  const values = (variant) => variant.dataset.choices.split('\n');
  if (!inStock.length) return;
  let chosen;
  const fits = (wanted) => inStock.filter((variant) => values(variant).every((value, i) => !wanted[i] || wanted[i] === value));
  const also = (wanted, option, value) => Object.assign([...wanted], { [option]: value });
  const show = () => {
    pickers.forEach((picker, option) => picker.querySelectorAll('input').forEach((chip) => {
      const possible = fits(also([], option, chip.value)).length;
      if (possible === inStock.length) chosen[option] = chip.value;
      chip.checked = chosen[option] === chip.value;
      chip.disabled = !possible;
      chip.classList.toggle('elsewhere', possible > 0 && !fits(also(chosen, option, chip.value)).length);
    }));
    inStock.forEach((variant) => { variant.checked = values(variant).every((value, i) => value === chosen[i]); });
  };
  pickers.forEach((picker, option) => {
    picker.hidden = false;
    picker.addEventListener('change', ({ target }) => {
      // Another choice that does not go with this one is dropped, never replaced.
      chosen = chosen.reduce((kept, value, i) => (i !== option && fits(also(kept, i, value)).length ? also(kept, i, value) : kept), also([], option, target.value));
      show();
    });
  });
  // Going back restores the form's fields after this script has run.
  const restore = () => {
    const variant = list.querySelector(':checked');
    chosen = variant ? values(variant) : chosen || [];
    show();
  };
  addEventListener('pageshow', restore);
  list.classList.add('picked');
  restore();
});

// An enlarged photo starts centred, and closing it leaves no step in the history.
each('.enlarged', (photo) => addEventListener('hashchange', () => {
  photo.scrollLeft = (photo.scrollWidth - photo.clientWidth) / 2;
  photo.onclick = () => { history.back(); return false; };
}));

// The cart changes in place: post the form, then take what changed from the page in data-cart.
each('#said', (said) => {
  let timer;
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
    const typing = document.activeElement.matches('input') && document.activeElement;
    document.querySelector('main').replaceWith(cart.parentNode);
    say(`${flash ? flash.textContent : ''} ${cart.dataset.summary}`);
    const same = document.getElementById((typing || button).id);
    const next = same && (same.disabled ? same.form.querySelector('button:enabled') : same);
    (next || Object.assign(cart.querySelector('h1'), { tabIndex: -1 })).focus({ preventScroll: true });
    each('main .notice[role]', (notice) => notice.scrollIntoView({ block: 'nearest' }));
  };

  // Each post rewrites the cart's cookie, so they go one at a time. A line's later quantity replaces one that waits.
  const waiting = new Map();
  let sending, leaveTo;
  const post = async ({ form, body }) => {
    const answer = await fetch(form.action, { method: 'POST', body, redirect: 'manual' }).catch(() => ({}));
    if (answer.type === 'opaqueredirect') return true;
    // Refused or offline: the plain form says why.
    const plain = Object.assign(document.createElement('form'), { method: 'post', action: form.action });
    body.forEach((value, name) => plain.append(Object.assign(document.createElement('input'), { type: 'hidden', name, value })));
    document.body.appendChild(plain).submit();
  };
  const send = async (form, control, body) => {
    waiting.set(form.action, { form, body, control });
    if (sending) return;
    form.setAttribute('aria-busy', sending = true);
    try {
      for (const [action, change] of waiting) {
        waiting.delete(action);
        if (!await post(change)) break;
        if (waiting.size) continue;
        const page = await parse(await fetch(form.dataset.cart));
        await released;
        if (waiting.size) continue;
        if (leaveTo && !page.querySelector('main [role=alert]')) location.assign(leaveTo);
        else if (!document.querySelector('[data-typing]')) show(page, change.control);
      }
    } catch (failure) {
      location.assign(form.dataset.cart); // Posting again would add it twice.
    }
    form.removeAttribute('aria-busy');
    waiting.clear();
    sending = leaveTo = false;
  };
  const sendQuantity = (input, control) => {
    input.removeAttribute('data-typing');
    if (input.reportValidity()) send(input.form, control, new URLSearchParams({ quantity: input.value }));
  };
  document.addEventListener('submit', (event) => {
    const form = event.target;
    const button = senderOf(form);
    if (!form.dataset.cart || button && button.name === 'buy') return;
    event.preventDefault();
    if (!button) return; // Enter in a quantity, whose change event sends it.
    if (button.dataset.step) {
      const input = step(button);
      form.querySelector('button').disabled = false;
      return sendQuantity(input, button);
    }
    const body = new URLSearchParams(new FormData(form));
    if (button.name) body.set(button.name, button.value);
    if (button.name || !sending) send(form, button, body); // A double tap adds once.
  });
  document.addEventListener('input', ({ target }) => target.matches('.cart input') && target.setAttribute('data-typing', ''));
  document.addEventListener('change', ({ target }) => target.matches('.cart input') && sendQuantity(target, target));
  document.addEventListener('focusout', ({ target }) => target.matches('[data-typing]') && sendQuantity(target, target));
  // The checkout opens once the last quantity is stored.
  document.addEventListener('click', (event) => {
    if (!sending || !event.target.matches('a[href^="/checkout"]')) return;
    event.preventDefault();
    leaveTo = event.target.href;
  });
  each('[data-variants]', (list) => {
    const form = list.form;
    form.addEventListener('submit', (event) => {
      const open = [...form.querySelectorAll('[data-ask]')].find((set) => !set.querySelector(':checked'));
      if (!open) return;
      event.preventDefault();
      event.stopPropagation();
      open.classList.add('missing');
      open.scrollIntoView({ block: 'center' });
      say(open.dataset.ask, 'toast');
    });
    form.addEventListener('change', ({ target }) => {
      if (target.type !== 'radio') return;
      each('.missing', (set) => set.classList.remove('missing'));
      const slide = document.getElementById(target.dataset.slide);
      if (slide) {
        slide.parentNode.prepend(slide);
        slide.parentNode.scrollLeft = 0;
      }
      const variant = list.querySelector(':checked');
      each('.from', (price) => { price.hidden = variant; });
      say(variant ? variant.parentNode.textContent : '');
      history.replaceState(null, '', form.dataset.cart + (variant ? `?sku=${encodeURIComponent(variant.value)}` : ''));
    });
  });
});

// On a weak signal the way to the cashier takes seconds, so the button shows that it was tapped.
document.addEventListener('submit', ({ target: form }) => {
  const button = senderOf(form);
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

// An order's page reloads when its status or price changes. It asks less and less often.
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
      if (`${order.status} ${order.total} ${order.paid}` !== page.dataset.seen || clock && left === '0') return location.reload();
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
      const page = await parse(await fetch(form.action, {method: 'POST', body, signal}));
      const fresh = page.getElementById('paste').form.elements;
      await released;
      if (signal.aborted) return;
      const focused = document.activeElement;
      each('[data-live]', (part) => {
        const html = (page.getElementById(part.id) || {innerHTML: ''}).innerHTML;
        if (html !== part.innerHTML && (html || part.dataset.live !== 'keep')) part.innerHTML = html;
      });
      const twin = !focused.isConnected && document.getElementById(focused.id);
      if (twin) twin.focus({preventScroll: true});
      const invalid = [...page.querySelectorAll('[aria-invalid]')];
      if (!invalid.length && form.querySelector('[aria-invalid]')) each('main > .bad', (mended) => mended.remove());
      each('[aria-invalid]', (field) => field.removeAttribute('aria-invalid'));
      invalid.forEach(({id}) => {
        fields[id].setAttribute('aria-invalid', true);
        fields[id].setAttribute('aria-describedby', `${id}-problem`);
      });
      const split = pasted ? ['paste', 'name', 'phone', 'address'] : [];
      for (const name of [...split, 'region']) {
        if (fields[name].value === body.get(name)) fields[name].value = fresh[name].value;
      }
      fields.region.dispatchEvent(new Event('input'));
      length = paste.value.length;
      if (pasted) {
        each('main > .bad', (stale) => stale.remove());
        document.getElementById('address-problems').scrollIntoView({block: 'nearest'});
      }
      if (page.querySelector('#changes #quote')) document.getElementById('changes').scrollIntoView({block: 'center'});
    } catch (failed) {
      if (pasted && !signal.aborted) source.querySelector('p').textContent = '';
      if (!button || signal.aborted) return;
      plain = true;
      button.click();
      plain = false;
    }
  };
  // A keyboard's clipboard sends no paste event, only many characters at once.
  paste.addEventListener('input', () => {
    if (paste.value.length - length > 10) renew();
    length = paste.value.length;
  });
  form.addEventListener('change', ({target}) => {
    if (target.name === 'candidate') fields.region.value = target.value;
    if (target.hasAttribute('aria-invalid') || !['name', 'note', 'method'].includes(target.name)) renew();
  });
  form.addEventListener('submit', () => asking && asking.abort());
  document.addEventListener('click', (event) => {
    const button = event.target.closest('[name=quote]');
    if (!button || plain) return;
    event.preventDefault();
    renew(button);
  });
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
