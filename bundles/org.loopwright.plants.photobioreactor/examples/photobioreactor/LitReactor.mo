model LitReactor "The culture as the controllers know it, under the light that they expect"
  extends Reactor(I = light);
  extends Light;
end LitReactor;
