from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.contrib.auth.forms import PasswordChangeForm
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from apps.accounts.access import member_of
from apps.accounts.models import Role, Token
from apps.core.views.editing import form_methods, posted
from apps.people.forms import NameForm, TokenForm
from apps.people.views.secrets import show_once


@form_methods
def account(request: HttpRequest) -> HttpResponse:
    member = member_of(request)
    form = NameForm(posted(request), instance=member.user)
    if form.is_valid():
        form.save()
        messages.success(request, _("Saved."))
        return redirect("account")
    return render(request, "people/account.html", {"form": form, "tokens": member.tokens.all()})


@form_methods
def own_password(request: HttpRequest) -> HttpResponse:
    form = PasswordChangeForm(request.user, posted(request))
    form.fields["new_password1"].help_text = _("At least 8 characters, not only digits, and hard to guess.")
    if form.is_valid():
        update_session_auth_hash(request, form.save())
        messages.success(request, _("Your password has been changed."))
        return redirect("account")
    return render(request, "people/own_form.html", {"form": form, "title": _("Change the password")})


@form_methods
def token_new(request: HttpRequest) -> HttpResponse:
    member, form = member_of(request), TokenForm(posted(request))
    if form.is_valid():
        name = form.cleaned_data["name"]
        return show_once(request, name, {_("Token"): Token.issue(member, name=name)}, back=reverse("account"))
    return render(request, "people/own_form.html", {"form": form, "title": _("New API token")})


@require_POST
def token_revoke(request: HttpRequest, pk: int) -> HttpResponse:
    """One's own token, or for an administrator any member's."""
    member = member_of(request)
    token = get_object_or_404(Token, pk=pk, member__district=member.district)
    if token.member != member:
        member_of(request, Role.ADMINISTRATOR)
    Token.objects.filter(pk=pk, revoked=None).update(revoked=timezone.now())
    messages.success(request, _("The token has been revoked."))
    return redirect("account" if token.member == member else token.member)
