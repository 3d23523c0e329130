<?xml version="1.0" encoding="UTF-8"?>
<letter xmlns="https://example.org/ns/letters" state="copy" xml:lang="en">
  <heading>
    <date when="1891-11-02">2 November</date>
    <from>The lighthouse keeper</from>
    <to>The harbour master</to>
  </heading>
  <greeting>Sir,</greeting>
  <p>The oil that was promised for <date when="1891-10">October</date> has not reached
    <place>the rock</place>. We have enough for <unclear cause="blotted">nine</unclear> nights.</p>
  <signature>Your obedient servant</signature>
  <postscript><p>Tobacco would also be welcome.</p></postscript>
</letter>
