/** An example of each task. The playground opens on the first. */
export const TASK_EXAMPLES = [
  {
    title: 'glossary',
    about:
      'Links the first mention of each term, across tags and in the plural, and changes no other byte. Edit the HTML or the action, or paste a page of your own.',
    code: `{ actions: glossary({ 'green tea': '/green', pot: '/pot' }) }`,
    html: `<h2 class=title>Green tea</h2>
<p>Steep <b>green</b> tea at 80&nbsp;&deg;C.
Hotter water makes green tea bitter.
<p title='pot'>Call <code>brew(pot)</code>, or see
www.pot.example. Clay pots are best.
`,
  },
  {
    title: 'rename',
    about:
      'Renames whole words wherever a reader sees them, and follows their capitals. Code and addresses keep the old name.',
    code: `{ actions: rename('Acme', 'Apex') }`,
    html: `<title>Acme kettles</title>
<h2>ACME IS BACK</h2>
<p>Acme's new kettle is <b>Acme</b>-powered.
<p>Run <code>Acme.boil()</code>, or see https://tea.example/Acme.
<p><button class=Acme title='Buy from Acme'>Get Acme</button>
`,
  },
  {
    title: 'highlight',
    about:
      "Marks a visitor's search words in any case, with or without accents. A phrase in quotes stays together.",
    code: `{ actions: highlight('cafe "green tea"') }`,
    html: `<h2>The Caf&eacute;</h2>
<p class=cafe>Our CAFÉ serves <i>green</i> tea
and black tea on the green.
`,
  },
  {
    title: 'autolink',
    about:
      'Links URLs and e-mail addresses without the punctuation around them, and patterns of your own.',
    code: String.raw`{ actions: autolink({ patterns: [[/#(\d+)/g, '/issues/$1']] }) }`,
    html: `<p>Bug #12 is fixed (see https://tea.example/<b>news</b>).
<p>Write to shop@tea.example, or visit www.tea.example.
<p>Neither setup.py nor <code>https://tea.example/api</code>
is a link.
`,
  },
  {
    title: 'typography',
    about:
      'Puts prose through any string function, which sees whole sentences but cannot change code. `widows` joins the last two words of a paragraph.',
    code: `{ actions: typography((text) => text.replace(/"(.*?)"/g, '“$1”'), { widows: true }) }`,
    html: `<p>"<a href="/assam">Assam</a> is best," she said to us.
<p>Type "<code>brew "hot"</code>" and wait a minute.
`,
  },
  {
    title: 'redact',
    about:
      'Replaces what must not be published, also in attributes, comments and scripts, and however it is written.',
    code: `{ actions: redact([redact.emails, 'Project Kettle']) }`,
    html: `<h2>Project <i>Kettle</i></h2>
<p>Ask <a href="mailto:shop@tea.example">shop&#64;tea.example</a>.
<!-- PROJECT KETTLE ships in May -->
<script type="application/json">{"to": "shop@tea.example"}</script>
`,
  },
]
