<a xmlns="urn:a" xmlns:p="urn:outer"><b xmlns="" xmlns:p="urn:inner"><c xmlns:q="urn:q"/></b></a>
