// Sends a form that carries files, with its photos shrunk and a progress bar. The form works without it.
'use strict';

(() => {
  // What internal/shop/images keeps of a picture.
  const maxWidth = 1280;
  const maxHeight = 16000;
  // An iPhone's canvas holds no more.
  const maxCanvasPixels = 4096 * 4096;
  const smallFileBytes = 300 << 10;
  // Above the server's own quality, since it encodes the picture again.
  const jpegQuality = 0.92;
  const stalledAfter = 60000;
  const doubleTap = 700;

  const encode = (canvas, type) => new Promise((resolve) => canvas.toBlob(resolve, type, jpegQuality));
  const newCanvas = (width, height) => Object.assign(document.createElement('canvas'), { width, height });

  // Returns the EXIF orientation in the start of a JPEG or a PNG. 1 is upright, and 5 and up swap the sides.
  const orientationIn = (head) => {
    const found = /(Exif\0\0|eXIf)(II\*\0|MM\0\*)/.exec(new TextDecoder('latin1').decode(head));
    if (!found) return 1;
    const tiff = new DataView(head, found.index + found[1].length);
    const little = found[2][0] === 'I';
    const directory = tiff.getUint32(4, little);
    for (let i = 0; i < tiff.getUint16(directory, little); i++) {
      const entry = directory + 2 + i * 12;
      if (tiff.getUint16(entry, little) === 0x112) return tiff.getUint16(entry + 8, little);
    }
    return 1;
  };
  const withOrientation = (jpeg, orientation) => {
    const exif = `\xff\xe1\0\x22Exif\0\0MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0${String.fromCharCode(orientation)}\0\0\0\0\0\0`;
    return new Blob([jpeg.slice(0, 2), Uint8Array.from(exif, (byte) => byte.charCodeAt(0)), jpeg.slice(2)], { type: jpeg.type });
  };

  // The CSP keeps a chosen file out of <img>, so only createImageBitmap can decode it.
  const decode = (file) => window.createImageBitmap(file);

  // Reports whether the browser turns a photo upright as it decodes. It throws if its canvas would spoil one.
  const turnsPhotos = async () => {
    const canvas = newCanvas(2, 1);
    const context = canvas.getContext('2d');
    context.fillStyle = '#808080';
    context.fillRect(0, 0, 2, 1);
    // Against fingerprinting, some browsers read a canvas back as noise.
    const faithful = context.getImageData(0, 0, 2, 1).data.every((level, i) => i % 4 === 3 || Math.abs(level - 0x80) < 4);
    if (!faithful || !context.imageSmoothingQuality) throw new Error('the canvas cannot shrink photos');
    return (await decode(withOrientation(await encode(canvas, 'image/jpeg'), 6))).width === 1;
  };

  const isOpaque = (context) => {
    const { width, height } = context.canvas;
    const strip = 256;
    for (let top = 0; top < height; top += strip) {
      const { data } = context.getImageData(0, top, width, Math.min(strip, height - top));
      for (let alpha = 3; alpha < data.length; alpha += 4) if (data[alpha] < 255) return false;
    }
    return true;
  };

  // Returns a JPEG or PNG at the size that the server keeps, or nothing if the file must go as it is.
  const redraw = async (file, canvas) => {
    const head = await new Response(file.slice(0, smallFileBytes)).arrayBuffer();
    const signature = new DataView(head).getUint16(0);
    const isJPEG = signature === 0xffd8;
    // Browsers disagree about a PNG's orientation.
    if (!isJPEG && (signature !== 0x8950 || orientationIn(head) > 1)) return null;
    // What the browser does not turn, the server does.
    const orientation = await turnsPhotos() ? 1 : orientationIn(head);
    const bitmap = await decode(file);
    let context;
    try {
      const [across, down] = orientation < 5 ? [bitmap.width, bitmap.height] : [bitmap.height, bitmap.width];
      const scale = Math.min(1, maxWidth / across, maxHeight / down);
      const [width, height] = [bitmap.width, bitmap.height].map((side) => Math.max(1, Math.round(side * scale)));
      if (width * height > maxCanvasPixels) return null;
      context = Object.assign(canvas, { width, height }).getContext('2d', { willReadFrequently: true });
      context.imageSmoothingQuality = 'high';
      context.drawImage(bitmap, 0, 0, width, height);
    } finally {
      bitmap.close();
    }
    // A JPEG has no transparency, so a phone short of memory has drawn nothing.
    if (!isOpaque(context)) return isJPEG ? null : encode(canvas, 'image/png');
    const jpeg = await encode(canvas, 'image/jpeg');
    return orientation > 1 ? withOrientation(jpeg, orientation) : jpeg;
  };

  // A second attempt sends the same bytes, by which the server knows it for a repeat.
  const shrunk = new WeakMap();
  let lastShrunk = Promise.resolve();
  // Photos take turns, even after a cancelled attempt, since each is tens of megabytes once decoded.
  const shrink = (file) => {
    if (file.size <= smallFileBytes) return file;
    if (!shrunk.has(file)) {
      lastShrunk = lastShrunk.then(async () => {
        const canvas = newCanvas(0, 0);
        const small = await redraw(file, canvas).catch(() => null); // The server says what is wrong with it.
        canvas.width = 0; // Frees its pixels now.
        return small && small.size < file.size ? small : file;
      });
      shrunk.set(file, lastShrunk);
    }
    return shrunk.get(file);
  };

  const words = document.currentScript.dataset;
  const dialog = document.createElement('div');
  dialog.className = 'uploading';
  dialog.innerHTML = `<div role="dialog" aria-modal="true" aria-labelledby="upload-stage" tabindex="-1">
<p><span id="upload-stage" role="status"></span><span aria-hidden="true"></span></p><progress aria-labelledby="upload-stage"></progress>
<div><button type="button" class="button"></button><button type="button" class="button primary"></button></div></div>`;
  const [panel, stage, figure, bar, leave, retry] = dialog.querySelectorAll('[role=dialog], span, progress, button');
  retry.textContent = words.retry;

  // Without a share, the bar shows only that work goes on.
  const show = (text, count = '', share) => {
    if (stage.textContent !== text) stage.textContent = text; // A screen reader says each change.
    figure.textContent = count;
    if (share === undefined) bar.removeAttribute('value');
    else bar.value = share;
    bar.hidden = text === words.failed;
    retry.hidden = !bar.hidden;
    leave.textContent = { [words.saving]: words.stop, [words.failed]: words.close }[text] || words.cancel;
  };

  // The form that is on its way, with the button that was pressed and its request.
  let attempt;
  const close = () => {
    if (!attempt) return;
    const { button, request } = attempt;
    attempt = null;
    request.abort();
    dialog.remove();
    button.removeAttribute('aria-busy');
    button.focus({ preventScroll: true });
  };
  const fail = () => {
    show(words.failed);
    retry.focus();
  };

  // Returns what the plain form would send, with its photos shrunk, or nothing if it was cancelled meanwhile.
  const bodyOf = async (own) => {
    const { form, button } = own;
    const body = new FormData(form);
    if (button.name) body.append(button.name, button.value);
    const choosers = [...form.querySelectorAll('[type=file][accept="image/*"]')].filter(({ files }) => files.length);
    const photos = choosers.flatMap(({ name, files }) => [...files].map((file) => ({ name, file })));
    choosers.forEach(({ name }) => body.delete(name));
    for (const [i, { name, file }] of photos.entries()) {
      show(words.shrinking, `${i + 1} / ${photos.length}`, i / photos.length);
      body.append(name, await shrink(file), file.name);
      if (attempt !== own) return null;
    }
    return body;
  };

  const follow = (address) => {
    const samePage = address.href.split('#')[0] === location.href.split('#')[0];
    if (samePage) scrollTo(0, 0); // The flash is at the top, and a browser may keep the position.
    location.assign(address);
    if (samePage && address.hash) location.reload();
  };

  // Puts the answer in the page's place, as a step in the history, and runs its scripts.
  const display = (html, hash) => {
    history.replaceState('form', '');
    history.pushState(null, '', location.pathname + location.search + hash);
    document.open();
    addEventListener('popstate', ({ state }) => state === 'form' && location.reload());
    addEventListener('load', () => {
      const target = document.getElementById(hash.slice(1));
      const first = document.querySelector('[autofocus]');
      scrollTo(0, 0);
      if (target) target.scrollIntoView();
      else if (first) {
        first.blur(); // Or focusing it again would not scroll.
        first.focus();
      }
    });
    document.write(html);
    document.close();
  };

  const send = async (form, button) => {
    const request = new XMLHttpRequest();
    const own = attempt = { form, button, request, started: performance.now() };
    if (!dialog.isConnected) document.body.append(dialog);
    panel.focus();
    const body = await bodyOf(own);
    if (!body) return;

    let stall;
    const watch = () => {
      clearTimeout(stall);
      stall = setTimeout(() => request.abort(), stalledAfter);
    };
    request.upload.onprogress = ({ loaded, total }) => {
      show(words.sending, `${Math.floor(loaded / total * 100)}%`, loaded / total);
      watch();
    };
    request.upload.onload = () => {
      clearTimeout(stall);
      show(words.saving);
    };
    const action = new URL(button.getAttribute('formaction') || form.getAttribute('action'), location.href);
    request.onloadend = () => {
      clearTimeout(stall);
      if (attempt !== own) return;
      const next = request.getResponseHeader('Location');
      // These two statuses are a proxy's, which did not hear from the shop.
      if ([0, 502, 504].includes(request.status)) fail();
      else if (next) follow(new URL(next, action));
      else display(request.responseText, action.hash);
    };
    request.open('POST', action);
    // The server then names a redirect's address instead, so that the page that follows gets the flash.
    request.setRequestHeader('X-Redirect', 'manual');
    show(words.sending, '0%', 0);
    watch();
    request.send(body);
  };

  retry.addEventListener('click', () => send(attempt.form, attempt.button));
  leave.addEventListener('click', () => {
    const { form, request, started } = attempt;
    if (bar.hidden) close();
    else if (performance.now() - started < doubleTap) return; // The button may have appeared under the finger.
    else if (stage.textContent === words.saving) request.abort(); // It may have taken effect, which the failure says.
    else {
      close();
      form.dispatchEvent(new Event('uploadcancel'));
    }
  });
  addEventListener('keydown', (event) => {
    if (!attempt) return;
    if (event.key === 'Escape') leave.click();
    if (event.key !== 'Tab') return;
    event.preventDefault();
    (document.activeElement === leave && !retry.hidden ? retry : leave).focus();
  });
  addEventListener('pageshow', ({ persisted }) => persisted && close());

  // The server's refusal would show only once the whole file had been sent.
  addEventListener('change', ({ target }) => {
    const { maxMb, tooLarge } = target.dataset;
    if (!maxMb) return;
    const fits = [...target.files].every(({ size }) => size <= maxMb * 2 ** 20);
    target.setCustomValidity(fits ? '' : tooLarge);
    if (!fits) target.reportValidity();
  });

  // Older browsers do not name the button in the submit event. Enter in a field also clicks one.
  let clicked;
  addEventListener('click', ({ target }) => { clicked = target.closest('button'); }, true);
  addEventListener('submit', (event) => {
    const form = event.target;
    const worthABar = ({ accept, files }) => [...files].some(({ size }) => accept === 'image/*' || size > smallFileBytes);
    if (event.defaultPrevented || ![...form.querySelectorAll('[type=file]')].some(worthABar)) return;
    event.preventDefault();
    if (!attempt) send(form, clicked && clicked.form === form ? clicked : form.querySelector('button:not([type=button])'));
  });
})();
