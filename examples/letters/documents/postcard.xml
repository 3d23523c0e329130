<?xml version="1.0" encoding="UTF-8"?>
<letter xmlns="https://example.org/ns/letters" state="sent">
  <heading>
    <from>The harbour master</from>
    <to>The lighthouse keeper</to>
  </heading>
  <picture>A steamer at <place>the north quay</place>.</picture>
  <p>Oil sails on <date when="1891-11-05">Thursday</date>.</p>
  <signature>In haste</signature>
</letter>
