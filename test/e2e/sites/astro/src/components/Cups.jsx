import { useState } from 'react'

export default function Cups({ children }) {
  const [count, setCount] = useState(0)
  return (
    <section>
      {children}
      <p>
        Fill the <i>big</i> pot.
      </p>
      <button onClick={() => setCount(count + 1)}>Cups: {count}</button>
    </section>
  )
}
