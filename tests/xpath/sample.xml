<?xml-stylesheet href="a.css"?>
<!-- before -->
<book xmlns:m="urn:m" xml:lang="en-GB" xml:id="top" year="1851">
  <title>The  Whale</title>
  <chapter xml:id="c1" n="1" pages="12.5" when="1851-10-18">
    <p rend="bold italic">Call <hi>me</hi> Ishmael.<!-- why --></p>
    <p n="2" xml:lang="de">Straße <?page 7?>und Größe</p>
    <m:note m:place="foot" target="#c2 #c3">See <ref to="c3">below</ref></m:note>
  </chapter>
  <chapter xml:id="c2" n="02" pages="7" when="1851-11-14" xml:base="https://example.org/a/b.xml">
    <p/>
    <list><item>3</item><item>10</item><item>2</item><item>10</item></list>
  </chapter>
  <chapter xml:id="c3" n="x" pages="1e1"><p>𝔘𝔫𝔦 <![CDATA[<code>]]> &amp; more</p></chapter>
</book>
