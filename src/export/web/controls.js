// The page's orbit and sliders. The export joins this file, finish.js and player.js into one module.

/** @param {() => void} redraw */
function addOrbit(redraw) {
  canvas.addEventListener('pointerdown', (event) => canvas.setPointerCapture(event.pointerId));
  canvas.addEventListener('pointermove', (event) => {
    if (!event.buttons) return;
    orbit.azimuth -= event.movementX * 0.008;
    orbit.elevation = Math.max(-1.5, Math.min(1.5, orbit.elevation + event.movementY * 0.008));
    redraw();
  });
  canvas.addEventListener('wheel', (event) => {
    event.preventDefault();
    orbit.zoom = Math.max(0.1, Math.min(4, orbit.zoom * Math.exp(event.deltaY * 0.001)));
    redraw();
  });
}

/** @param {(name: string, floats: number[]) => void} change */
function addControls(change) {
  const parameters = new Map(Object.values(manifest.shaders).flatMap((shader) => shader.parameters).map((parameter) => [parameter.name, parameter]));
  /** @type {<K extends keyof HTMLElementTagNameMap>(tag: K, properties: Partial<HTMLElementTagNameMap[K]>) => HTMLElementTagNameMap[K]} */
  const make = (tag, properties) => Object.assign(document.createElement(tag), properties);
  for (const section of new Set([...parameters.values()].map((parameter) => parameter.section))) {
    element('form').append(make('h2', { textContent: section }));
    for (const { name, type, range, options, help, default: start } of [...parameters.values()].filter((parameter) => parameter.section === section)) {
      const label = make('label', { title: help });
      label.append(make('span', { textContent: name.replaceAll('_', ' ') }));
      /** @type {() => number[]} */
      let read;
      if (type === 'color') {
        // A picker holds sRGB up to 1, so a brighter colour keeps its strength apart.
        const strength = Math.max(1, ...start);
        const encoded = start.map((linear) => linear / strength).map((unit) => (unit <= 0.0031308 ? 12.92 * unit : 1.055 * unit ** (1 / 2.4) - 0.055));
        const input = label.appendChild(make('input', { type: 'color', value: `#${encoded.map((unit) => Math.round(255 * Math.max(0, unit)).toString(16).padStart(2, '0')).join('')}` }));
        read = () => [1, 3, 5].map((at) => parseInt(input.value.slice(at, at + 2), 16) / 255).map((unit) => strength * (unit <= 0.04045 ? unit / 12.92 : ((unit + 0.055) / 1.055) ** 2.4));
      } else if (type === 'enum') {
        const menu = label.appendChild(make('select', {}));
        menu.append(...options.map((option, index) => make('option', { textContent: option, selected: index === start[0] })));
        read = () => [menu.selectedIndex];
      } else {
        const [min, max] = type === 'bool' ? [0, 1] : (range ?? [Math.min(0, ...start), Math.max(1, 2 * Math.max(...start))]);
        const shape = start.length > 1 ? { type: 'number' } : { type: 'range', min: `${min}`, max: `${max}` };
        const inputs = start.map((value) => label.appendChild(make('input', { ...shape, name, step: ['int', 'bool'].includes(type) ? '1' : 'any', value: `${value}` })));
        read = () => inputs.map((input) => Number(input.value));
      }
      label.addEventListener('input', () => change(name, read()));
      element('form').append(label);
    }
  }
}
