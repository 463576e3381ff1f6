<yazgfs>
  <server>
    <cql2rpn>cql.properties</cql2rpn>
  </server>
</yazgfs>
