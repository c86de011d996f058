import { terms } from 'fibrio-ts'

export const actions = {
  find: terms({ 'green tea': '/green', oolong: '/oolong' }, { ignoreCase: true }),
  wrap: '<a class="term" href="$<value>">',
  mode: 'whole',
  once: 'value',
  except: 'h1, code',
  when: (mat) => mat.groups.value !== mat.data.route,
}
