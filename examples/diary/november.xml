<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="http://www.tei-c.org/ns/1.0" xmlns:d="https://example.org/ns/diary">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>The keeper's diary</title></titleStmt>
      <publicationStmt><p>An example that comes with Oddsmith.</p></publicationStmt>
      <sourceDesc><p>Written as an example.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text>
    <body>
      <div type="entry">
        <dateline><date when="1891-11-05">Thursday</date></dateline>
        <p><d:weather wind="9">A strong gale</d:weather>. No boat from
          <placeName>the north quay</placeName>.</p>
      </div>
    </body>
  </text>
</TEI>
