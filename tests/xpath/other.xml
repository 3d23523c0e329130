<names><name xml:id="ahab" rank="captain">Ahab</name><name xml:id="pip">Pip</name></names>
