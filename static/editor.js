// Improves the product form, which works without it.
'use strict';

(() => {
  const chooser = document.getElementById('description_pictures');
  const { form } = chooser;
  const add = form.querySelector('[name=block][value=pictures]');

  // Choosing pictures adds them, with no second tap.
  chooser.addEventListener('change', () => chooser.files.length && add.click());
  add.addEventListener('click', (event) => {
    if (chooser.files.length) return;
    event.preventDefault();
    chooser.click();
  });
  chooser.parentNode.classList.add('unseen');
  chooser.tabIndex = -1;
  // The chooser is out of sight, so a later save must not send what was cancelled.
  form.addEventListener('uploadcancel', () => { chooser.value = ''; });
})();
