import { inWords } from '../ui/format';

const files = import.meta.glob<string>('./queries/*.graphql', {
  eager: true,
  query: '?raw',
  import: 'default',
});

export const EXAMPLES = Object.entries(files).map(([path, query]) => {
  const name = path.replace(/^.*\/\d+-|\.graphql$/g, '');
  return { name, title: inWords(name), query };
});
